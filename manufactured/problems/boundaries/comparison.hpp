#pragma once

#include <functional>

#include "core/mesh/regions/outline.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// A comparison as it is judged on a mesh's boundary: 1, 0, or NaN where it is not defined.
///
/// If one of its level curves passes through both ends of the point's chord, the point is moved
/// onto that first. Its two sides then count as equal if the point's blur explains their
/// difference, and a smaller tolerance of the user's own, as in `x < 0.3 + 1e-9`, decides.
/// @pre `comparison` is one in the model's graph
[[nodiscard]] std::function<double(const BoundaryPoint&)> blurred_comparison(
    const Instance& instance, Expr comparison);

}  // namespace polyrate
