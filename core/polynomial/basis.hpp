#pragma once

#include <vector>

#include <Eigen/Core>

#include "core/polynomial/quadrature.hpp"

namespace polyrate {

/// The dimension of P_degree in one to three variables; 0 for degree -1.
constexpr int polynomial_count(int degree, int variables) {
  int count = 1;
  for (int i = 1; i <= variables; ++i) count = count * (degree + i) / i;
  return count;
}

/// Which of a degree's orthonormal bases is taken. `fixed` makes it a continuous function of the
/// region, and serves the plane alone; `largest` is the more stable at high degree.
enum class Pivots { largest, fixed };

/// Polynomials that are orthonormal on a region of measure 1, ordered by degree; the first is 1.
///
/// Each degree is made from the coordinates times the degree before, never from monomials, whose
/// Gram matrix is singular to working precision well before degree 16.
class OrthonormalBasis {
 public:
  OrthonormalBasis() = default;

  /// On a region too thin for this degree the values lose their accuracy, or are NaN.
  /// @pre `rule` is exact for 2 * degree, on a roundish region of measure 1 around the origin
  OrthonormalBasis(const Quadrature& rule, int degree, Pivots pivots = Pivots::largest);

  [[nodiscard]] int degree() const { return static_cast<int>(steps_.size()); }
  [[nodiscard]] int size() const { return polynomial_count(degree(), dimension_); }

  /// Keeps the polynomials up to this degree.
  void truncate(int degree);

  /// A row per point and a column per polynomial.
  [[nodiscard]] Eigen::MatrixXd values(Points at) const { return values(at, degree()); }
  /// The same up to a lower degree.
  [[nodiscard]] Eigen::MatrixXd values(Points at, int degree) const;

 private:
  /// With P the polynomials of the degree before, and B as many of the latest ones as `removal`
  /// has rows, the next degree is [x P, y P, z P] * mixture - B * removal.
  struct Step {
    Eigen::MatrixXd mixture;
    Eigen::MatrixXd removal;
  };

  int dimension_ = 2;
  std::vector<Step> steps_;
};

}  // namespace polyrate
