#pragma once

#include <memory>
#include <vector>

#include "core/problem/problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// A field with one component for each formula, compiled when it is first called.
///
/// A value that is not finite is an InputError, with two exceptions, where a point within
/// round-off stands in: at a declared singular point, and at the very edge of where the formula
/// is defined, such as x^1.5 at x = -1e-17.
[[nodiscard]] FaceField edge_field(std::shared_ptr<const Instance> instance,
                                   std::vector<Formula> formulas);

/// The same for formulas that do not use the normal.
[[nodiscard]] Field point_field(std::shared_ptr<const Instance> instance,
                                std::vector<Formula> formulas);

}  // namespace polyrate
