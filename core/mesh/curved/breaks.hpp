#pragma once

#include <optional>

#include "core/mesh/curved/tracing.hpp"

// A break is a point at which a border is not smooth, so that a curved edge must end there.

namespace polyrate {

/// The point within about `radius` at which borders, curved or straight, meet at an angle.
[[nodiscard]] std::optional<Point> corner_near(const Layout& layout, Point centre, double radius);

/// A break between the ends of the edge or near them: a corner, a junction of three regions, or a
/// jump in the curvature, as where an arc goes on as a line.
[[nodiscard]] std::optional<Point> break_near(const Layout& layout, const BorderEdge& edge);

}  // namespace polyrate
