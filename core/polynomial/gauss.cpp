#include "core/polynomial/gauss.hpp"

#include <array>
#include <cmath>
#include <mutex>
#include <numbers>

namespace polyrate {
namespace {

/// Newton's method on the roots of Jacobi's polynomial of degree n for the weight (1 + x)^power,
/// in extended precision so that the rule is exact to the last digit.
LineRule compute_gauss_rule(int n, int power) {
  const long double b = power;
  LineRule rule;
  for (int i = 0; i < n; ++i) {
    long double x = -std::cos(std::numbers::pi * (i + 0.75 + b / 2) / (n + (b + 1) / 2));
    long double slope = 1;
    for (int step = 0; step < 8; ++step) {
      long double before = 1;
      long double value = ((b + 2) * x - b) / 2;
      for (int j = 2; j <= n; ++j) {
        const long double s = 2 * j + b;
        const long double next =
            ((s - 1) * (s * (s - 2) * x - b * b) * value - 2 * (j - 1) * (j + b - 1) * s * before) /
            (2 * j * (j + b) * (s - 2));
        before = value;
        value = next;
      }
      slope =
          n * (2 * (n + b) * before - (b + (2 * n + b) * x) * value) / ((2 * n + b) * (1 - x * x));
      x -= value / slope;
    }
    const long double t = (1 + x) / 2;
    rule.points.push_back(static_cast<double>(t));
    rule.weights.push_back(static_cast<double>(1 / ((1 - x * x) * slope * slope * std::pow(t, b))));
  }
  return rule;
}

}  // namespace

const LineRule& gauss_rule(int degree) {
  return radial_rule(degree, 0);
}

const LineRule& radial_rule(int degree, int power) {
  constexpr std::size_t count = 3 * (largest_rule_degree / 2 + 1);
  static std::array<LineRule, count> rules;
  static std::array<std::once_flag, count> computed;
  const int index = 3 * (degree / 2) + power;
  std::call_once(computed.at(index),
                 [&] { rules[index] = compute_gauss_rule(degree / 2 + 1, power); });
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
