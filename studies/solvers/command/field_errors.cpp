#include "studies/solvers/command/field_errors.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "core/field/underflow.hpp"
#include "core/mesh/locator.hpp"
#include "core/polynomial/quadrature.hpp"

namespace polyrate {
namespace {

/// The rule's degree above twice the field's, for the part of u that is no polynomial.
constexpr int extra_degree = 8;

/// The squares of a function's norms.
struct Squares {
  double l2 = 0;
  double h1 = 0;
  double max = 0;  ///< not squared

  void add(const Element::Reading& here, Tensor a, double weight) {
    l2 += weight * here.value * here.value;
    h1 += weight * dot(here.gradient, a * here.gradient);
    // Values near the largest double can sum to a NaN, which std::max would drop.
    max = std::isnan(l2) ? l2 : std::max(max, std::abs(here.value));
  }
};

/// With no exact solution, the error is the field itself and the solution's size is the field's.
struct Integrals {
  Squares error;
  Squares solution;
  double weighted_l2 = 0;        ///< of trace(a) u^2
  std::vector<double> of_error;  ///< by region
  double nodes = 0;
  double least_a = std::numeric_limits<double>::infinity();
};

std::vector<double> sample(const Field& field, Points points, std::size_t components) {
  std::vector<double> values(components * points.size());
  field(points, values);
  return values;
}

void add_cell(const OutsideField& field, int cell, Polygon polygon, const Problem& problem,
              bool with_gradient, Integrals& sums) {
  const Element& element = field.elements[cell];
  const int region = field.regions[cell];
  const int degree = element.degree() * (polygon.size() == 4 ? 2 : 1);
  const Quadrature rule =
      graded_quadrature(polygon, 2 * degree + extra_degree, problem.singular_points);
  const int n = rule.size();
  const bool known = !problem.exact.empty();
  const auto a = sample(problem.regions[region].a, rule.points(), 3);
  std::vector<double> u(n);
  std::vector<double> gradient(2 * n);
  if (known) problem.exact[region].value(rule.points(), u);
  if (known && with_gradient) problem.exact[region].gradient(rule.points(), gradient);
  for (int i = 0; i < n; ++i) {
    const Element::Reading theirs = element.at({rule.x[i], rule.y[i]});
    const Element::Reading exact{u[i], {gradient[i], gradient[n + i]}};
    const Element::Reading& solution = known ? exact : theirs;
    const Tensor here{a[i], a[n + i], a[2 * n + i]};
    const double weight = rule.weights[i];
    sums.error.add({theirs.value - exact.value, theirs.gradient - exact.gradient}, here, weight);
    sums.solution.add(solution, here, weight);
    sums.weighted_l2 += weight * (here.xx + here.yy) * solution.value * solution.value;
    sums.least_a = std::min({sums.least_a, here.xx, here.yy});
    sums.of_error[region] += weight * (theirs.value - exact.value);
  }
  sums.nodes += element.node_count();
}

/// The mean over the cells at the point, of the field less the exact solution if there is one.
double point_error(const OutsideField& field, const Problem& problem, const Quantity& quantity) {
  const Point point = quantity.point;
  const std::vector<int> cells = cells_at(field.mesh, point, quantity.side);
  if (cells.empty()) {
    throw InputError(fmt::format("no cell holds the point ({}, {}).", point.x, point.y));
  }
  double sum = 0;
  for (const int c : cells) {
    sum += field.elements[c].at(point).value;
    if (problem.exact.empty()) continue;
    sum -= sample(problem.exact[field.regions[c]].value, {{&point.x, 1}, {&point.y, 1}}, 1)[0];
  }
  return sum / static_cast<double>(cells.size());
}

bool is_gradient_norm(const Quantity& quantity) {
  return quantity.kind == Quantity::Kind::norm &&
         (quantity.norm == Norm::h1 || quantity.norm == Norm::energy);
}

Measurement measure(const OutsideField& field, const Problem& problem, const Integrals& sums,
                    const Quantity& quantity) {
  // We know nothing of the solver, but the condition of a second-order problem in the plane grows
  // like its number of unknowns.
  const double share = 4 * std::numeric_limits<double>::epsilon() * (sums.nodes + 100);
  const auto sized = [&](double value, double size) {
    return Measurement{.value = problem.exact.empty() ? value : std::abs(value),
                       .floor = share * size,
                       .scale = size};
  };
  if (quantity.kind == Quantity::Kind::point) {
    return sized(point_error(field, problem, quantity), sums.solution.max);
  }
  if (quantity.kind == Quantity::Kind::integral) {
    double sum = 0;
    for (int region = 0; region < std::ssize(sums.of_error); ++region) {
      if (quantity.region.value_or(region) == region) sum += sums.of_error[region];
    }
    return sized(sum, std::sqrt(field.mesh.area() * sums.solution.l2));
  }
  if (is_gradient_norm(quantity)) {
    // Even a constant solution leaves round-off in the gradient.
    Measurement error = sized(std::sqrt(sums.error.h1), std::sqrt(sums.solution.h1));
    error.floor += share * std::sqrt(sums.weighted_l2 / field.mesh.area());
    return error;
  }
  if (quantity.norm == Norm::max) return sized(sums.error.max, sums.solution.max);
  return sized(std::sqrt(sums.error.l2), std::sqrt(sums.solution.l2));
}

}  // namespace

std::vector<Measurement> measure_field(const OutsideField& field, const Problem& problem,
                                       std::span<const Quantity> quantities) {
  const bool with_gradient = std::any_of(quantities.begin(), quantities.end(), is_gradient_norm);
  Integrals sums{.of_error = std::vector<double>(problem.regions.size())};
  std::vector<Point> corners;
  for (int c = 0; c < field.mesh.cell_count(); ++c) {
    add_cell(field, c, field.mesh.polygon(c, corners), problem, with_gradient, sums);
  }
  require_no_underflow(std::max(sums.error.max, sums.solution.max), field.mesh.area(),
                       sums.least_a);
  std::vector<Measurement> measurements;
  measurements.reserve(quantities.size());
  for (const Quantity& quantity : quantities) {
    measurements.push_back(measure(field, problem, sums, quantity));
  }
  return measurements;
}

}  // namespace polyrate
