#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// The corners of a simple polygon in order; the first is not repeated. Corners may be straight.
using Polygon = std::span<const Point>;

/// Twice the area of the triangle over the sum of its squared sides: largest when equilateral.
[[nodiscard]] double roundness(Point a, Point b, Point c);

/// Positive for counter-clockwise corners.
[[nodiscard]] double signed_area(Polygon polygon);

/// The centre of mass, which may lie outside a nonconvex polygon.
[[nodiscard]] Point centroid(Polygon polygon);

/// The largest distance between two corners.
[[nodiscard]] double diameter(Polygon polygon);

/// @pre `points` is not empty
[[nodiscard]] Box bounding_box(std::span<const Point> points);

/// Straight corners count as convex.
/// @pre counter-clockwise
[[nodiscard]] bool is_convex(Polygon polygon);

/// Points on the boundary may count as inside or outside.
[[nodiscard]] bool contains(Polygon polygon, Point point);

/// Whether each of the segments ab and cd has its ends clearly on either side of the other.
[[nodiscard]] bool segments_cross(Point a, Point b, Point c, Point d);

[[nodiscard]] double distance_to_segment(Point point, Point from, Point to);
[[nodiscard]] double distance_to_boundary(Polygon polygon, Point point);

/// Counter-clockwise triangles of positive area that tile the polygon, as indices of its corners.
/// Straight corners are left out.
/// @pre counter-clockwise
/// @throws InputError if the polygon is not simple
[[nodiscard]] std::vector<std::array<int, 3>> triangulate(Polygon polygon);

/// The same triangles, paired where two make a convex quadrilateral. One that stays alone repeats
/// its first corner as its last.
[[nodiscard]] std::vector<std::array<int, 4>> convex_pieces(Polygon polygon);

/// A convex one. A triangle repeats its first corner as its last.
using Quadrilateral = std::array<Point, 4>;

[[nodiscard]] inline bool is_triangle(const Quadrilateral& piece) {
  return piece[0] == piece[3];
}

/// @param tolerance as a share of its diagonal
[[nodiscard]] bool is_parallelogram(Polygon polygon, double tolerance);

/// The pieces of a convex polygon that meet at its first corner.
[[nodiscard]] std::vector<Quadrilateral> fan_of_pieces(Polygon convex);

}  // namespace polyrate
