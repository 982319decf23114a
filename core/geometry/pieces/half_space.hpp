#pragma once

#include <vector>

#include "core/geometry/polygon.hpp"

namespace polyrate {

/// The points that lie behind a plane.
struct HalfSpace {
  Point origin;
  Point normal;          ///< outward, and of length one
  double thickness = 0;  ///< points this near count as on the plane

  /// Over the plane; exactly 0 within its thickness.
  [[nodiscard]] double height(Point point) const {
    const double value = dot(point - origin, normal);
    return std::abs(value) <= thickness ? 0 : value;
  }
  [[nodiscard]] HalfSpace opposite() const { return {origin, -1 * normal, thickness}; }
};

/// The part of a convex polygon in the half space. Empty if no corner lies strictly behind.
[[nodiscard]] std::vector<Point> clipped(Polygon convex, const HalfSpace& half);

/// The faces of a convex polyhedron, each counter-clockwise from outside.
using ConvexSolid = std::vector<std::vector<Point>>;

[[nodiscard]] ConvexSolid as_solid(const Box& box);

/// Its part in the half space, closed by a new face; empty if it has none.
[[nodiscard]] ConvexSolid clipped(const ConvexSolid& solid, const HalfSpace& half);

}  // namespace polyrate
