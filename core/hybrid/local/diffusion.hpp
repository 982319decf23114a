#pragma once

#include "core/hybrid/local/weak_gradient.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

// The form (a g, g') of vector polynomials on a round cell is built as H' H, with H the root of the
// coefficient times the components, one under another. So it is never indefinite.

/// H for a constant coefficient, from the first `rows` coefficients of each component.
/// @throws InputError if `a` is not positive definite
[[nodiscard]] Eigen::MatrixXd weighted_components(const RoundCell& cell, const Tensor& a,
                                                  const Components& components, int rows);

/// Vector polynomials at the points of a rule on a round cell, for a coefficient that varies.
class SampledComponents {
 public:
  SampledComponents() = default;
  /// @param degree of the components, in `basis`; their further rows are left out
  SampledComponents(const RoundCell& cell, const OrthonormalBasis& basis,
                    const Components& components, int degree);

  struct Weighted {
    Eigen::MatrixXd components;  ///< H
    Tensor mean_a;
  };

  /// On the cell with this first corner and scale.
  /// @throws InputError where `a` is not positive definite
  [[nodiscard]] Weighted weighted(const RoundCell& cell, const Field& a, Point corner,
                                  double scale) const;

 private:
  Quadrature rule_;
  Components at_points_;  ///< times the roots of the weights
};

}  // namespace polyrate
