#pragma once

#include <array>
#include <functional>
#include <vector>

#include "core/geometry/box_tree.hpp"
#include "core/mesh/mesh.hpp"

// A face with one cell lies on the boundary, or on a nonconforming border, where cells meet without
// sharing their vertices.

namespace polyrate {

/// The widest gap beside an edge that is unlikely to be meant, as a fraction of its length.
constexpr double narrow_gap = 0.02;

/// The same for a hole that the edge spans: what hanging vertices leave when a mesh is bent.
constexpr double narrow_hole = 0.15;

/// An edge with one cell, which lies to its left. In space, an edge of a face with one cell.
struct Side {
  int face = 0;
  int cell = 0;
  std::array<int, 2> ends{};
  Point from;
  Point to;
  double slack = 0;  ///< how far rounding may have moved a point off it
  /// The same where all points should have been rounded alike, which leaves only their noise.
  double noise = 0;

  [[nodiscard]] Point along() const { return to - from; }
  /// 0 at `from` and 1 at `to`.
  [[nodiscard]] double position(Point p) const {
    return dot(p - from, along()) / dot(along(), along());
  }
  [[nodiscard]] Box box(double margin) const;
};

/// @param precision of the coordinates
[[nodiscard]] std::vector<Side> sides_of(const Mesh& mesh, double precision);

/// A face in space with one cell, and the largest slack and noise of its sides.
struct OuterFace {
  int face = 0;
  int cell = 0;
  std::vector<Point> corners;
  double slack = 0;
  double noise = 0;
};

[[nodiscard]] std::vector<OuterFace> outer_faces(const Mesh& mesh, const std::vector<Side>& sides);

[[nodiscard]] Box widened(Box box, double margin);

[[nodiscard]] BoxTree tree_of(const std::vector<Side>& sides);

/// Calls visit(side, other) for the sides of different cells that come within `reach` of the first
/// one's length of each other.
void for_near_sides(const std::vector<Side>& sides, double reach,
                    const std::function<void(const Side&, const Side&)>& visit);

}  // namespace polyrate
