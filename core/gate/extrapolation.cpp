#include "core/gate/extrapolation.hpp"

#include <cmath>

namespace polyrate {
namespace {

/// Below this order the limit lies over a million steps away and is made of round-off.
constexpr double least_order = 1e-6;
constexpr double largest_order = 1e6;

/// log(1 - exp(-x)), or log(1 + exp(-x)) for oscillating values.
double log_step(double x, bool oscillating) {
  return oscillating ? std::log1p(std::exp(-x)) : std::log(-std::expm1(-x));
}

}  // namespace

std::optional<Extrapolation> extrapolate(const std::array<double, 3>& h,
                                         const std::array<double, 3>& values) {
  if (!(h[0] > h[1] && h[1] > h[2] && h[2] > 0)) return std::nullopt;
  const double coarse_ratio = std::log(h[0] / h[1]);
  const double fine_ratio = std::log(h[1] / h[2]);
  const double coarse_change = values[1] - values[0];
  const double fine_change = values[2] - values[1];
  const bool oscillating = (coarse_change < 0) != (fine_change < 0);
  const double observed = std::log(std::abs(coarse_change / fine_change));

  // What `observed` would be at order p. It grows with p, so bisection finds the only root, where
  // the paper's fixed-point iteration can diverge on very unequal ratios.
  const auto predicted = [&](double p) {
    return p * coarse_ratio + log_step(p * coarse_ratio, oscillating) -
           log_step(p * fine_ratio, oscillating);
  };
  double low = least_order;
  double high = largest_order;
  if (!(predicted(low) < observed && observed < predicted(high))) return std::nullopt;
  for (int i = 0; i < 100; ++i) {
    const double middle = (low + high) / 2;
    (predicted(middle) < observed ? low : high) = middle;
  }
  const double remainder = fine_change / std::expm1(high * fine_ratio);
  return Extrapolation{.order = high,
                       .limit = values[2] + remainder,
                       .gci = gci_safety * std::abs(remainder / values[2]),
                       .oscillating = oscillating};
}

}  // namespace polyrate
