#include "core/field/nodal/nodal_field.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>

#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// A basis at the points of a rule, a point after another.
struct Tabulation {
  ReferenceRule rule;
  std::vector<double> values;
  std::vector<Position> gradients;

  Tabulation(const LagrangeBasis& basis, ReferenceRule points) : rule(std::move(points)) {
    const std::size_t size = basis.size();
    values.resize(rule.points.size() * size);
    gradients.resize(values.size());
    for (std::size_t i = 0; i < rule.points.size(); ++i) {
      basis.evaluate(rule.points[i], {&values[i * size], size}, {&gradients[i * size], size});
    }
  }

  [[nodiscard]] std::pair<double, Position> read(const Element& element, std::size_t point,
                                                 int component) const {
    const std::size_t size = element.node_count();
    return element.combine(component, {&values[point * size], size},
                           {&gradients[point * size], size});
  }
};

}  // namespace

void NodalField::add_cell(std::vector<Element> pieces) {
  std::move(pieces.begin(), pieces.end(), std::back_inserter(elements_));
  starts_.push_back(static_cast<int>(elements_.size()));
}

void NodalField::locate(const System& system, double t) {
  std::array<std::vector<double>, 3> coordinates;
  for (int c = 0; c < cell_count(); ++c) {
    const CellMap& map = elements_[starts_[c]].map();
    const Position inside = map.at(inner_point(map.shape()));
    for (int j = 0; j < system.dimension(); ++j) coordinates[j].push_back(inside[j]);
  }
  regions_.resize(cell_count());
  system.locate({{coordinates[0], coordinates[1], coordinates[2]}}, t, regions_);
}

bool NodalField::defines(Norm norm) const {
  const bool cell_data = elements_.front().degree() == 0;
  return norm != Norm::energy && norm != (cell_data ? Norm::h1 : Norm::l2_projection);
}

void NodalField::sample(std::span<const Point> /*singular*/, bool with_gradients,
                        const std::function<void(const FieldSamples&)>& visit) const {
  const int dimension = dimension_of(elements_.front().map().shape());
  const int components = elements_.front().components();
  // The rule's degree above twice the field's, for the part of u that is no polynomial.
  const int extra_degree = dimension == 3 ? 4 : 8;
  std::map<const LagrangeBasis*, Tabulation> tables;
  for (const Element& element : elements_) {
    const LagrangeBasis& basis = element.basis();
    if (tables.contains(&basis)) continue;
    tables.try_emplace(&basis, basis,
                       reference_rule(basis.shape(), 2 * basis.degree() + extra_degree));
  }
  parallel_for(cell_count(), [&](int cell) {
    const Tabulation& table = tables.at(&elements_[starts_[cell]].basis());
    const std::size_t each = table.rule.points.size();
    const std::size_t n = each * (starts_[cell + 1] - starts_[cell]);
    std::array<std::vector<double>, 3> at;
    std::vector<double> weights(n);
    std::vector<double> values(components * n);
    std::vector<double> gradients(with_gradients ? dimension * values.size() : 0);
    Jacobian jacobian;
    for (std::size_t i = 0; i < n; ++i) {
      const Element& element = elements_[starts_[cell] + i / each];
      const Position& reference = table.rule.points[i % each];
      if (i % each == 0 || !is_simplex(element.map().shape())) {
        jacobian = element.map().jacobian(reference);
      }
      const Position point = element.map().at(reference);
      for (int j = 0; j < dimension; ++j) at[j].push_back(point[j]);
      weights[i] = table.rule.weights[i % each] * std::abs(jacobian.determinant);
      for (int c = 0; c < components; ++c) {
        const auto [value, slope] = table.read(element, i % each, c);
        values[c * n + i] = value;
        if (!with_gradients) continue;
        const Position gradient = jacobian.to_space(slope);
        for (int j = 0; j < dimension; ++j) gradients[(c * dimension + j) * n + i] = gradient[j];
      }
    }
    const double measure = std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights) weight /= measure;
    FieldSamples samples{regions_[cell],        {&cell, 1}, {&measure, 1}, weights,
                         {at[0], at[1], at[2]}, values,     gradients};
    if (defines(Norm::l2_projection)) samples.weighted_basis = weights;
    visit(samples);
  });
}

FieldScales NodalField::scales(const SolutionSizes& sizes) const {
  double measure = 0;
  for (const SolutionSizes::Part& region : sizes.regions) measure += region.area;
  const int dimension = dimension_of(elements_.front().map().shape());
  return outside_scales(elements_, std::pow(measure, 1.0 / dimension), sizes);
}

std::vector<double> NodalField::probe(bool gradients) const {
  constexpr int most_cells = 2048;
  std::vector<double> result{0};
  // An odd stride does not fall into step with the cells of a tile.
  const int stride = (cell_count() / most_cells + 1) | 1;
  for (int c = 0; c < cell_count(); c += stride) {
    const Element& element = elements_[starts_[c]];
    const Position inside = inner_point(element.map().shape());
    const Position point = element.map().at(inside);
    result[0] += (c % 97 + 1) * (point[0] + 0.7 * point[1] + 0.3 * point[2]);
    const Tabulation table(element.basis(), {{inside}});
    for (int component = 0; component < element.components(); ++component) {
      const auto [value, slope] = table.read(element, 0, component);
      const Position gradient = element.map().jacobian(inside).to_space(slope);
      if (!gradients) result.push_back(value);
      for (int j = 0; gradients && j < dimension_of(element.map().shape()); ++j) {
        result.push_back(gradient[j]);
      }
    }
  }
  return result;
}

FieldScales outside_scales(std::span<const Element> elements, double width,
                           const SolutionSizes& sizes) {
  // We know nothing of the solver, but the condition of a second-order problem grows at most
  // like its number of unknowns.
  double nodes = 100;
  for (const Element& element : elements) nodes += element.node_count();
  const double share = 4 * std::numeric_limits<double>::epsilon() * nodes;
  // Even a constant solution leaves round-off in the gradient.
  FieldScales scales{{{sizes.l2, share * sizes.l2},
                      {sizes.h1, share * (sizes.h1 + sizes.weighted_l2 / width)},
                      {sizes.max, share * sizes.max}}};
  for (const SolutionSizes::Part& own : sizes.regions) {
    // Round-off crosses an interface, damped only if it enters a stiffer region.
    double reach = 0;
    for (const SolutionSizes::Part& other : sizes.regions) {
      if (own.area == 0 || other.area == 0) continue;
      reach = std::max(reach, other.max * std::min(1.0, other.a / own.a));
    }
    const double l2 = reach * std::sqrt(own.area);
    const double gradient = own.area > 0 ? own.weighted_l2 + std::sqrt(own.a) * l2 : 0;
    scales.regions.push_back({{own.l2, share * l2},
                              {own.h1, share * (own.h1 + gradient / width)},
                              {own.max, share * reach}});
  }
  return scales;
}

}  // namespace polyrate
