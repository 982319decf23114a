#include "core/gate/values/extrapolation.hpp"

#include <algorithm>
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

/// What remains of the way to the limit after a last change, over sizes in this log ratio.
double remainder_after(double change, double log_ratio, double order) {
  return change / std::expm1(order * log_ratio);
}

}  // namespace

std::optional<Extrapolation> extrapolate(const std::array<double, 3>& h,
                                         const std::array<double, 3>& values,
                                         std::optional<double> expected) {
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
  if (expected && !(*expected > 0)) expected.reset();
  const double capped = std::min(high, expected.value_or(high));
  const double error = gci_safety * std::abs(remainder_after(fine_change, fine_ratio, capped));

  const double order = expected.value_or(high);
  const double coarse_index = remainder_after(coarse_change, coarse_ratio, order) / values[1];
  const double fine_index = remainder_after(fine_change, fine_ratio, order) / values[2];
  const double ratio = std::abs(coarse_index / fine_index) / std::exp(order * fine_ratio);
  return Extrapolation{
      .order = high,
      .limit = values[2] + remainder_after(fine_change, fine_ratio, high),
      .gci = error / std::abs(values[2]),
      .oscillating = oscillating,
      .error = error,
      .error_order = capped,
      .asymptotic_ratio = std::isnormal(ratio) ? std::optional(ratio) : std::nullopt};
}

std::optional<Extrapolation> extrapolate_pair(const std::array<double, 2>& h,
                                              const std::array<double, 2>& values, double order) {
  if (!(h[0] > h[1] && h[1] > 0 && order > 0)) return std::nullopt;
  const double remainder = remainder_after(values[1] - values[0], std::log(h[0] / h[1]), order);
  const double error = cautious_safety * std::abs(remainder);
  return Extrapolation{.order = order,
                       .limit = values[1] + remainder,
                       .gci = error == 0 ? 0 : error / std::abs(values[1]),
                       .error = error,
                       .error_order = order,
                       .assumed = true};
}

}  // namespace polyrate
