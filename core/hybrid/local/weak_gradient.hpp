#pragma once

#include <vector>

#include "core/hybrid/local/round_cell.hpp"
#include "core/polynomial/basis.hpp"

namespace polyrate {

/// A matrix for each axis.
using Components = std::vector<Eigen::MatrixXd>;

/// The rules on all the faces of a round cell.
struct BoundaryRule {
  /// @param degree of the modes on flat faces
  /// @param q that of the unknowns there, from which curved faces get theirs
  BoundaryRule(const RoundCell& cell, int degree, int q, int rule_degree);

  std::vector<FaceRule> faces;
  std::vector<int> starts;  ///< of each face's points
  PointList points;
  Eigen::MatrixXd normals;  ///< scaled, outward and times the weights, with a row per point
};

/// The weak gradient on a round cell, as matrices on the cell's unknowns.
///
/// The unknowns are the coefficients of v_0 in `basis`, then for each face those of v_b in its
/// modes. The basis is ordered by degree, so the top rows are the weak gradient for any lower r.
struct WeakGradient {
  OrthonormalBasis basis;  ///< of degree max(m, r)
  Components components;   ///< from the unknowns to the coefficients of each
  Components derivatives;  ///< the classical ones, from P_m to P_(m-1)
  Eigen::MatrixXd trace;   ///< from P_m to its projections on the faces
  /// Face i has the unknowns face_starts[i] to face_starts[i + 1] - 1, counted from the first.
  std::vector<int> face_starts;
  /// How far the basis is from obeying the divergence theorem, relative to its size; may be NaN.
  double defect = 0;

  [[nodiscard]] Eigen::Index cell_unknowns() const { return components[0].cols() - trace.rows(); }
  /// With a larger defect it no longer computes the scheme that was asked for.
  [[nodiscard]] bool accurate() const { return defect <= 1e-7; }
};

/// @param m the degree of the polynomials whose derivatives and traces are wanted; k by default
/// @pre q <= k <= m
[[nodiscard]] WeakGradient weak_gradient(const RoundCell& cell, int k, int q, int r, int m = 0);

/// The matrix of the form sum over i of weights[i] * (Q_b v_0 - v_b)[i]^2, with i running over the
/// face unknowns.
[[nodiscard]] Eigen::MatrixXd jump_form(const WeakGradient& gradient,
                                        const Eigen::VectorXd& weights);

}  // namespace polyrate
