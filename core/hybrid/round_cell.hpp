#pragma once

#include <vector>

#include "core/geometry/polygon.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// A cell turned to its principal axes and stretched to be round, with area 1 and its centroid at
/// the origin. Polynomials and weak gradients transform exactly under affine maps, so they are
/// computed here, where a sliver is as well conditioned as a square.
///
/// Offsets are measured from the cell's first corner in units of the square root of its area, so
/// one RoundCell serves every cell of a shape.
class RoundCell {
 public:
  RoundCell() = default;
  /// @pre counter-clockwise
  explicit RoundCell(Polygon polygon);

  [[nodiscard]] Polygon corners() const { return corners_; }
  [[nodiscard]] int edge_count() const { return static_cast<int>(corners_.size()); }
  /// From corner i to the next.
  [[nodiscard]] Point edge(int i) const { return corners_[(i + 1) % edge_count()] - corners_[i]; }
  /// Of the cell before it was stretched, in offsets.
  [[nodiscard]] double diameter() const { return diameter_; }
  [[nodiscard]] bool convex() const { return convex_; }

  [[nodiscard]] Point to_offset(Point round) const {
    return centre_ + round.x * first_axis_ + round.y * second_axis_;
  }
  [[nodiscard]] Point to_round(Point offset) const {
    return {cross(offset - centre_, second_axis_), cross(first_axis_, offset - centre_)};
  }
  /// A gradient in round coordinates, as one in offsets.
  [[nodiscard]] Point gradient_to_offset(Point round) const {
    return {round.x * second_axis_.y - round.y * first_axis_.y,
            round.y * first_axis_.x - round.x * second_axis_.x};
  }

  /// The coefficient that gives round gradients the energy that `a` gives real ones.
  [[nodiscard]] Tensor to_round(Tensor a) const;

 private:
  std::vector<Point> corners_;
  Point centre_;
  Point first_axis_;  ///< the columns of the map, whose determinant is 1
  Point second_axis_;
  double diameter_ = 0;
  bool convex_ = false;
};

}  // namespace polyrate
