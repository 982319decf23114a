#include "core/field/lagrange_field.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/field/nodal/nodal_field.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/polynomial/graded.hpp"

namespace polyrate {
namespace {

Quadrature rule_for(const Element& element, const Polytope& cell, std::span<const Point> singular) {
  // The rule's degree above twice the field's, for the part of u that is no polynomial.
  const int extra_degree = cell.dimension() == 3 ? 6 : 8;
  const bool product = element.degree() > 0 && !is_simplex(element.map().shape());
  if (!product || cell.dimension() == 2 || touched_point(cell, singular)) {
    const int degree = element.degree() * (product ? cell.dimension() : 1);
    return graded_quadrature(cell, 2 * degree + extra_degree, singular);
  }
  // The map of a hexahedron follows its warped faces, and needs far fewer points.
  const ReferenceRule reference =
      reference_rule(CellShape::hexahedron, 2 * element.degree() + extra_degree);
  Quadrature rule(3);
  for (std::size_t i = 0; i < reference.points.size(); ++i) {
    const Position& at = reference.points[i];
    rule.add(as_point(element.map().at(at)),
             reference.weights[i] * std::abs(element.map().jacobian(at).determinant));
  }
  return rule;
}

}  // namespace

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
    out[i] = elements_[cells[i]].at(at[i]).value;
  }
}

void LagrangeField::evaluate_gradient(std::span<const int> cells, Points at,
                                      std::span<double> out) const {
  for (std::size_t i = 0; i < at.size(); ++i) {
    const Point gradient = elements_[cells[i]].at(at[i]).gradient;
    for (int axis = 0; axis < mesh_.dimension(); ++axis) out[axis * at.size() + i] = gradient[axis];
  }
}

void LagrangeField::sample_cell(int cell, std::span<const Point> singular,
                                const std::function<void(const FieldSamples&)>& visit) const {
  Polytope buffer;
  Quadrature rule = rule_for(elements_[cell], mesh_.polytope(cell, buffer), singular);
  const double area = std::accumulate(rule.weights.begin(), rule.weights.end(), 0.0);
  const int n = rule.size();
  std::vector<double> values(n);
  std::vector<double> gradients(rule.dimension * n);
  for (int i = 0; i < n; ++i) {
    const auto [value, gradient] = elements_[cell].at(rule[i]);
    values[i] = value;
    for (int axis = 0; axis < rule.dimension; ++axis) gradients[axis * n + i] = gradient[axis];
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
  return outside_scales(elements_, side_of(mesh_.measure(), mesh_.dimension()), sizes);
}

}  // namespace polyrate
