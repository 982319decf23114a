#include "core/polynomial/gauss.hpp"

#include <array>
#include <cmath>
#include <mutex>
#include <numbers>

namespace polyrate {
namespace {

/// Newton's method on the roots of P_n, in extended precision so that the rule is exact to the
/// last digit.
LineRule compute_gauss_rule(int n) {
  LineRule rule;
  for (int i = 0; i < n; ++i) {
    long double x = -std::cos(std::numbers::pi * (i + 0.75) / (n + 0.5));
    long double slope = 1;
    for (int step = 0; step < 6; ++step) {
      long double before = 1;
      long double value = x;
      for (int j = 2; j <= n; ++j) {
        const long double next = ((2 * j - 1) * x * value - (j - 1) * before) / j;
        before = value;
        value = next;
      }
      slope = n * (x * value - before) / (x * x - 1);
      x -= value / slope;
    }
    rule.points.push_back(static_cast<double>((1 + x) / 2));
    rule.weights.push_back(static_cast<double>(1 / ((1 - x * x) * slope * slope)));
  }
  return rule;
}

}  // namespace

const LineRule& gauss_rule(int degree) {
  constexpr std::size_t most_points = 64;
  static std::array<LineRule, most_points> rules;
  static std::array<std::once_flag, most_points> computed;
  const int index = degree / 2;
  std::call_once(computed.at(index), [&] { rules[index] = compute_gauss_rule(index + 1); });
  return rules[index];
}

LineRule graded_rule(int degree, double shortest) {
  constexpr double ratio = 0.25;
  const LineRule& gauss = gauss_rule(degree);
  LineRule rule;
  for (double outer = 1; outer > 0;) {
    const double inner = ratio * outer < shortest ? 0 : ratio * outer;
    for (std::size_t i = 0; i < gauss.points.size(); ++i) {
      rule.points.push_back(inner + gauss.points[i] * (outer - inner));
      rule.weights.push_back(gauss.weights[i] * (outer - inner));
    }
    outer = inner;
  }
  return rule;
}

void legendre(double t, std::span<double> values) {
  const double x = 2 * t - 1;
  double before = 0;
  double value = 1;
  for (std::size_t j = 0; j < values.size(); ++j) {
    const auto n = static_cast<double>(j);
    values[j] = std::sqrt(2 * n + 1) * value;
    const double next = ((2 * n + 1) * x * value - n * before) / (n + 1);
    before = value;
    value = next;
  }
}

}  // namespace polyrate
