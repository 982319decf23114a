#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "core/io/yaml/yaml.hpp"
#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// One value of a `problems` map; its key is the name. Null if it has mistakes.
[[nodiscard]] std::shared_ptr<const ProblemDefinition> read_problem(const YamlNode& node,
                                                                    Mistakes& mistakes);

/// The sound problems of a file whose one key is `problems`.
/// @throws InputError if the file cannot be read or is no YAML
[[nodiscard]] std::vector<std::shared_ptr<const ProblemDefinition>> read_problem_file(
    const std::filesystem::path& path, Mistakes& mistakes);

}  // namespace polyrate
