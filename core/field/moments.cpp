#include "core/field/moments.hpp"

#include <algorithm>
#include <cmath>

#include "core/polynomial/quadrature.hpp"

namespace polyrate {

void Moments::add_point(const Position& point, double weight) {
  std::array<double, 4> linear{1};
  for (int j = 0; j < 3; ++j) {
    if (high_[j] > low_[j]) linear[j + 1] = 2 * (point[j] - low_[j]) / (high_[j] - low_[j]) - 1;
  }
  double* sum = sums_.data();
  for (int i = 0; i < 4; ++i) {
    for (int j = i; j < 4; ++j) *sum++ += weight * linear[i] * linear[j];
  }
}

void Moments::add(const Polytope& cell) {
  const Quadrature rule = cell_quadrature(cell, 2);
  for (int i = 0; i < rule.size(); ++i) add_point(position_of(rule[i]), rule.weights[i]);
  smallest_ = std::min(smallest_, measure_of(cell));
}

void Moments::add(const CellMap& cell) {
  static const auto rules = [] {
    std::array<ReferenceRule, 5> each;
    for (int s = 0; s < std::ssize(each); ++s) {
      const auto shape = static_cast<CellShape>(s);
      each[s] = reference_rule(shape, is_simplex(shape) ? 2 : 4);
    }
    return each;
  }();
  const ReferenceRule& rule = rules[static_cast<int>(cell.shape())];
  double size = 0;
  for (std::size_t i = 0; i < rule.points.size(); ++i) {
    const double weight = rule.weights[i] * std::abs(cell.jacobian(rule.points[i]).determinant);
    add_point(cell.at(rule.points[i]), weight);
    size += weight;
  }
  smallest_ = std::min(smallest_, size);
}

double Moments::tolerance(double whole) const {
  return std::clamp(smallest_ / 4, 1e-6 * whole, 1e-4 * whole);
}

bool Moments::agrees_with(const Moments& other, double tolerance) const {
  return std::equal(sums_.begin(), sums_.end(), other.sums_.begin(),
                    [&](double a, double b) { return std::abs(a - b) <= tolerance; });
}

}  // namespace polyrate
