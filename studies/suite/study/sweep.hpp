#pragma once

#include <string>
#include <vector>

#include "core/io/yaml/yaml.hpp"
#include "core/results/parameters.hpp"

namespace polyrate {

/// The parameter values that a study runs through.
struct Sweep {
  std::vector<std::string> names;  ///< those that the study sets, in the problem's order
  std::vector<Parameters> sets;    ///< each holds all of the problem's parameters
};

/// The value of a study's `parameters`: a map whose lists multiply out, with the first name
/// changing slowest, or a list of such maps. There is a set even after mistakes.
/// @param defaults the problem's parameters; null if the problem is not known
/// @throws InputError past the limit on cases
[[nodiscard]] Sweep read_sweep(const YamlNode& node, const Parameters* defaults,
                               Mistakes& mistakes);

[[nodiscard]] std::vector<std::string> names_of(const Parameters& parameters);

/// The index of a parameter, whose name may be a Greek letter.
/// @throws InputError, with no place, that names the nearest one
[[nodiscard]] std::size_t index_of(const Parameters& parameters, const std::string& name);

}  // namespace polyrate
