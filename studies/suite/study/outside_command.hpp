#pragma once

#include "core/io/yaml.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// The value of a study's `command`, but for its folder.
/// @param problem null if it is not known
[[nodiscard]] Command read_command(const YamlNode& node, const ProblemDefinition* problem,
                                   Mistakes& mistakes);

}  // namespace polyrate
