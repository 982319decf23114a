#include "core/field/lagrange_field.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/field/nodal/nodal_field.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/polynomial/graded.hpp"

namespace polyrate {

LagrangeField::LagrangeField(Mesh cells, std::vector<Element> elements, std::vector<int> hosts,
                             std::span<const int> regions)
    : mesh_(std::move(cells)),
      elements_(std::move(elements)),
      hosts_(std::move(hosts)),
      regions_(regions.begin(), regions.end()) {}

LagrangeField::LagrangeField(const Mesh& mesh, std::span<const int> regions)
    : LagrangeField(mesh, std::vector(regions.size(), Element(0)), {}, regions) {}

void LagrangeField::evaluate(std::span<const int> cells, Points at, std::span<double> out) const {
  for (std::size_t i = 0; i < at.size(); ++i) {
    out[i] = elements_[cells[i]].at({at.x[i], at.y[i]}).value;
  }
}

void LagrangeField::evaluate_gradient(std::span<const int> cells, Points at,
                                      std::span<double> out) const {
  for (std::size_t i = 0; i < at.size(); ++i) {
    const Point gradient = elements_[cells[i]].at({at.x[i], at.y[i]}).gradient;
    out[i] = gradient.x;
    out[at.size() + i] = gradient.y;
  }
}

void LagrangeField::sample_cell(int cell, std::span<const Point> singular,
                                const std::function<void(const FieldSamples&)>& visit) const {
  // The rule's degree above twice the field's, for the part of u that is no polynomial.
  constexpr int extra_degree = 8;
  std::vector<Point> corners;
  const Polygon polygon = mesh_.polygon(cell, corners);
  const int degree = elements_[cell].degree() * (polygon.size() == 4 ? 2 : 1);
  Quadrature rule = graded_quadrature(as_polytope(polygon), 2 * degree + extra_degree, singular);
  const double area = signed_area(polygon);
  const int n = rule.size();
  std::vector<double> values(n);
  std::vector<double> gradients(2 * n);
  for (int i = 0; i < n; ++i) {
    const auto [value, gradient] = elements_[cell].at({rule.x[i], rule.y[i]});
    values[i] = value;
    gradients[i] = gradient.x;
    gradients[n + i] = gradient.y;
    rule.weights[i] /= area;
  }
  // The basis of the constants is 1.
  const auto basis = std::span(rule.weights).first(defines(Norm::l2_projection) ? n : 0);
  visit({region(cell),
         {&cell, 1},
         {&area, 1},
         rule.weights,
         rule.points(),
         values,
         gradients,
         basis});
}

double LagrangeField::integral(int cell) const {
  double sum = 0;
  sample_cell(cell, {}, [&](const FieldSamples& samples) {
    sum = samples.areas[0] * std::inner_product(samples.weights.begin(), samples.weights.end(),
                                                samples.values.begin(), 0.0);
  });
  return sum;
}

void LagrangeField::sample(std::span<const Point> singular, bool /*with_gradients*/,
                           const std::function<void(const FieldSamples&)>& visit) const {
  parallel_for(mesh_.cell_count(), [&](int cell) { sample_cell(cell, singular, visit); });
}

FieldScales LagrangeField::scales(const SolutionSizes& sizes) const {
  return outside_scales(elements_, std::sqrt(mesh_.measure()), sizes);
}

}  // namespace polyrate
