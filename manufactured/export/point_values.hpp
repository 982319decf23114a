#pragma once

#include <string>

#include "manufactured/export/exported_problem.hpp"

namespace polyrate {

/// The fields and the sources at one point, as JSON with vectors and tensors as lists.
/// @param at a value for each coordinate, by name
/// @throws InputError, without a place, if one is missing or unknown, or a value is not finite
[[nodiscard]] std::string point_values(ExportedProblem problem, const Parameters& at);

}  // namespace polyrate
