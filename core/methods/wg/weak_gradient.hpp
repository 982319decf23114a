#pragma once

#include "core/hybrid/round_cell.hpp"
#include "core/polynomial/basis.hpp"

namespace polyrate {

/// The weak gradient on a round cell, as matrices on the cell's unknowns.
///
/// The unknowns are the coefficients of v_0 in `basis`, then for each edge those of v_b in the
/// Legendre polynomials along it, counter-clockwise. The basis is ordered by degree, so the top
/// rows of `x` and `y` are the weak gradient for any lower r.
struct WeakGradient {
  OrthonormalBasis basis;  ///< of degree max(k, r)
  Eigen::MatrixXd x;       ///< unknowns to the coefficients of the first component
  Eigen::MatrixXd y;
  Eigen::MatrixXd derivative_x;  ///< the classical derivative, from P_k to P_(k-1)
  Eigen::MatrixXd derivative_y;
  Eigen::MatrixXd trace;  ///< v_0 to Q_b v_0
  /// How far the basis is from obeying the divergence theorem, relative to its size; may be NaN.
  double defect = 0;
};

/// @pre q <= k
[[nodiscard]] WeakGradient weak_gradient(const RoundCell& cell, int k, int q, int r);

/// The matrix of the form sum over i of weights[i] * (Q_b v_0 - v_b)[i]^2, with i running over the
/// edge unknowns.
[[nodiscard]] Eigen::MatrixXd jump_form(const WeakGradient& gradient,
                                        const Eigen::VectorXd& weights);

}  // namespace polyrate
