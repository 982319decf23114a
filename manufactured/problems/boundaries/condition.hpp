#pragma once

#include <memory>
#include <vector>

#include "core/problem/boundary.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// The alternatives of a condition, as `or` parts them, to be judged on a mesh's boundary. Those
/// that the parameters alone rule out are dropped. Each comparison is a blurred_comparison().
[[nodiscard]] std::vector<BoundaryCondition> boundary_conditions(
    const std::shared_ptr<const Instance>& instance, const Formula& condition);

}  // namespace polyrate
