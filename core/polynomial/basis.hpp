#pragma once

#include <vector>

#include <Eigen/Core>

#include "core/polynomial/quadrature.hpp"

namespace polyrate {

/// The dimension of P_degree in two variables; 0 for degree -1.
constexpr int polynomial_count(int degree) {
  return (degree + 1) * (degree + 2) / 2;
}

/// Polynomials that are orthonormal on a region of area 1, ordered by degree; the first is 1.
///
/// Each degree is made from x and y times the degree before, never from monomials, whose Gram
/// matrix is singular to working precision well before degree 16.
class OrthonormalBasis {
 public:
  OrthonormalBasis() = default;

  /// On a region too thin for this degree the values lose their accuracy, or are NaN.
  /// @pre `rule` is exact for 2 * degree, on a roundish region of area 1 around the origin
  OrthonormalBasis(const Quadrature& rule, int degree);

  [[nodiscard]] int degree() const { return static_cast<int>(steps_.size()); }
  [[nodiscard]] int size() const { return polynomial_count(degree()); }

  /// Keeps the polynomials up to this degree.
  void truncate(int degree);

  /// A row per point and a column per polynomial.
  [[nodiscard]] Eigen::MatrixXd values(Points at) const;

 private:
  /// With P the polynomials of the degree before, and B as many of the latest ones as `removal`
  /// has rows, the next degree is [x P, y P] * mixture - B * removal.
  struct Step {
    Eigen::MatrixXd mixture;
    Eigen::MatrixXd removal;
  };

  std::vector<Step> steps_;
};

}  // namespace polyrate
