#pragma once

#include <span>
#include <vector>

namespace polyrate {

/// A quadrature rule on [0, 1]. Its weights are positive and sum to 1.
struct LineRule {
  std::vector<double> points;
  std::vector<double> weights;
};

inline constexpr int largest_rule_degree = 127;

/// The Gauss-Legendre rule with the fewest points that is exact for this degree.
/// @pre 0 <= degree <= largest_rule_degree
[[nodiscard]] const LineRule& gauss_rule(int degree);

/// The same for t^power times a polynomial of this degree, as the Jacobian of a cone gives it. The
/// weights leave t^power to the caller, so they do not sum to 1.
/// @pre 0 <= power <= 2
[[nodiscard]] const LineRule& radial_rule(int degree, int power);

/// Gauss rules on intervals that shrink geometrically toward 0, for integrands like t^p with
/// p > -1. No interval is shorter than about `shortest`.
[[nodiscard]] LineRule graded_rule(int degree, double shortest);

/// The Legendre polynomials of degree 0, 1, ... at t, orthonormal on [0, 1].
void legendre(double t, std::span<double> values);

}  // namespace polyrate
