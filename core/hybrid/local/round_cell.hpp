#pragma once

#include <array>
#include <vector>

#include "core/polynomial/face_rule.hpp"
#include "core/problem/tensor.hpp"

namespace polyrate {

/// A cell turned to its principal axes and stretched to be round, with measure 1 and its centroid
/// at the origin. Polynomials and weak gradients transform exactly under affine maps, so they are
/// computed here, where a sliver is as well conditioned as a square.
///
/// Offsets are measured from the cell's first corner in units of its scale, the side of the square
/// or cube of its measure. So one RoundCell serves every cell of a shape.
class RoundCell {
 public:
  RoundCell() = default;
  /// @param turned of each face of a polyhedron, whether its modes are those of its corners in the
  ///        opposite order, from the same first one; empty if none is
  explicit RoundCell(Polytope cell, std::vector<bool> turned = {});

  [[nodiscard]] const Polytope& polytope() const { return round_; }
  [[nodiscard]] int dimension() const { return round_.dimension(); }
  [[nodiscard]] int face_count() const { return round_.face_count(); }
  /// As face_degree() gives it for the real face.
  [[nodiscard]] int degree_on(int face, int q) const {
    return real_sides_.empty() ? q : face_degree(real_sides_[face], q);
  }
  /// With outward normals.
  [[nodiscard]] FaceRule face_rule(int face, int degree, int rule_degree) const;

  // These are of the cell before it was stretched, in offsets.
  [[nodiscard]] double diameter() const { return diameter_; }
  [[nodiscard]] double face_diameter(int face) const;
  /// The integral of n . a n over a face.
  [[nodiscard]] double normal_diffusion(int face, const Tensor& a) const;
  [[nodiscard]] bool convex() const { return convex_; }

  [[nodiscard]] Point to_offset(Point round) const {
    return centre_ + round.x * axes_[0] + round.y * axes_[1] + round.z * axes_[2];
  }
  [[nodiscard]] Point to_round(Point offset) const { return flux_to_round(offset - centre_); }
  /// A gradient or a scaled normal in round coordinates, as one in offsets.
  [[nodiscard]] Point gradient_to_offset(Point round) const {
    return round.x * duals_[0] + round.y * duals_[1] + round.z * duals_[2];
  }
  /// A flux in offsets, as one in round coordinates.
  [[nodiscard]] Point flux_to_round(Point offset) const {
    return {dot(duals_[0], offset), dot(duals_[1], offset), dot(duals_[2], offset)};
  }

 private:
  /// Makes the cell round in the plane of two axes, and returns the stretch that this took.
  double balance(int first, int second);

  Polytope round_;
  std::vector<bool> turned_;
  std::vector<Curve> real_sides_;  ///< empty if all are straight
  Point centre_;
  /// The columns of the map, whose determinant is 1, and the rows of its inverse.
  std::array<Point, 3> axes_{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<Point, 3> duals_ = axes_;
  double diameter_ = 0;
  bool convex_ = false;
};

}  // namespace polyrate
