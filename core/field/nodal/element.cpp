#include "core/field/nodal/element.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>

#include <Eigen/LU>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

bool is_serendipity(CellShape shape, std::size_t nodes) {
  return (shape == CellShape::quadrilateral && nodes == 8) ||
         (shape == CellShape::hexahedron && nodes == 20);
}

const LagrangeBasis& basis_for(CellShape shape, std::size_t nodes) {
  if (is_serendipity(shape, nodes)) return LagrangeBasis::of(shape, 2);
  for (int n = 1; n <= LagrangeBasis::largest_degree; ++n) {
    std::size_t count = 1;
    for (int i = 1; i <= dimension_of(shape); ++i) {
      count = is_simplex(shape) ? count * (n + i) / i : count * (n + 1);
    }
    if (count == nodes) return LagrangeBasis::of(shape, n);
  }
  constexpr std::array names{"line", "triangle", "quadrilateral", "tetrahedron", "hexahedron"};
  throw InputError(fmt::format("its {} nodes make no Lagrange {} of degree 1 to {}.", nodes,
                               names[static_cast<int>(shape)], LagrangeBasis::largest_degree));
}

/// The nodes on the even lattice of this degree, if all are as near to it as coordinates in single
/// precision can be.
std::optional<std::vector<Position>> on_lattice(std::vector<Position> nodes, int degree) {
  constexpr double share_of_spacing = 1e-2;
  for (Position& node : nodes) {
    for (double& coordinate : node) {
      const double nearest = std::round(degree * coordinate);
      if (!(std::abs(degree * coordinate - nearest) < share_of_spacing)) return std::nullopt;
      coordinate = nearest / degree;
    }
  }
  return nodes;
}

/// In a cell with straight edges, no node is outside and each facet has its due of them.
bool fit_straight_cell(const LagrangeBasis& basis, std::span<const Position> nodes) {
  constexpr double tolerance = 1e-4;
  std::array<int, 6> excess{};
  for (const auto& [sign, points] : {std::pair{1, nodes}, std::pair{-1, basis.nodes()}}) {
    for (const Position& node : points) {
      const auto distances = basis.facet_distances(node);
      for (std::size_t f = 0; f < distances.size(); ++f) {
        if (!(distances[f] > -tolerance)) return false;
        if (distances[f] < tolerance) excess[f] += sign;
      }
    }
  }
  return std::ssize(nodes) < basis.size() || excess == std::array<int, 6>{};
}

/// A basis of the element's space at the points, with a column for each point.
MatrixXd space_at(const LagrangeBasis& basis, std::size_t size, std::span<const Position> points) {
  MatrixXd values(size, points.size());
  std::vector<Position> unused(basis.size());
  for (int p = 0; p < values.cols(); ++p) {
    if (values.rows() == basis.size()) {
      basis.evaluate(points[p], {&values(0, p), size}, unused);
      continue;
    }
    // Serendipity: the monomials of Q2 that have at most one square.
    int row = 0;
    for (const Position& half_powers : basis.nodes()) {
      if (std::count(half_powers.begin(), half_powers.end(), 1.0) > 1) continue;
      double& value = values(row++, p) = 1;
      for (int i = 0; i < 3; ++i) value *= std::pow(points[p][i] - 0.5, 2 * half_powers[i]);
    }
  }
  return values;
}

/// Takes values at the nodes to values at those of the basis, with a column for each of those. The
/// cells of a mesh repeat a few patterns of nodes, so the latest are kept.
const MatrixXd& interpolation(const LagrangeBasis& basis, const std::vector<Position>& nodes) {
  struct Pattern {
    const LagrangeBasis* basis;
    std::vector<Position> nodes;
    MatrixXd matrix;
  };
  constexpr std::size_t most_patterns = 64;
  thread_local std::deque<Pattern> patterns;
  const auto near = [](const Position& a, const Position& b) {
    return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]) < 1e-12;
  };
  for (const Pattern& known : patterns) {
    if (known.basis == &basis &&
        std::equal(nodes.begin(), nodes.end(), known.nodes.begin(), known.nodes.end(), near)) {
      return known.matrix;
    }
  }
  MatrixXd matrix = space_at(basis, nodes.size(), nodes)
                        .partialPivLu()
                        .solve(space_at(basis, nodes.size(), basis.nodes()));
  // Sound nodes magnify a value's rounding by far less.
  if (!(matrix.allFinite() && matrix.cwiseAbs().maxCoeff() < 1e4)) {
    throw InputError("its nodes coincide, or do not determine a polynomial.");
  }
  if (patterns.size() == most_patterns) patterns.pop_front();
  return patterns.emplace_back(Pattern{&basis, nodes, std::move(matrix)}).matrix;
}

}  // namespace

Element::Element(CellShape shape, std::span<const Position> nodes, std::span<const double> values)
    : basis_(&basis_for(shape, nodes.size())) {
  map_ = CellMap(shape, nodes.first(reference_corners(shape).size()));
  std::vector<Position> places(nodes.size());
  std::transform(nodes.begin(), nodes.end(), places.begin(),
                 [&](const Position& node) { return map_.to_reference(node); });
  const auto even = on_lattice(places, degree());
  if (even) places = *even;
  if (!fit_straight_cell(*basis_, places) || (!even && is_serendipity(shape, nodes.size()))) {
    throw InputError(fmt::format(
        "the nodes of the cell at ({}) are not on its sides. Cells must have straight sides.",
        fmt::join(std::span(nodes[0]).first(dimension_of(shape)), ", ")));
  }
  const MatrixXd& matrix = interpolation(*basis_, places);
  const std::size_t count = values.size() / nodes.size();
  for (int n = 0; n < node_count(); ++n) {
    for (std::size_t c = 0; c < count; ++c) {
      // Summing differences keeps the round-off of a large constant out of the gradient.
      double sum = 0;
      for (int i = 0; i < matrix.rows(); ++i)
        sum += matrix(i, n) * (values[i * count + c] - values[c]);
      values_.push_back(values[c] + sum);
    }
  }
}

std::pair<double, Position> Element::combine(int component, std::span<const double> values,
                                             std::span<const Position> gradients) const {
  const int count = components();
  const double base = values_[component];
  double value = 0;
  Position gradient{};
  for (int n = 1; n < node_count(); ++n) {
    const double excess = values_[n * count + component] - base;
    value += excess * values[n];
    for (int i = 0; i < 3; ++i) gradient[i] += excess * gradients[n][i];
  }
  return {base + value, gradient};
}

Element::Reading Element::at(Point point) const {
  if (degree() == 0) return {values_[0]};
  thread_local std::vector<double> values;
  thread_local std::vector<Position> gradients;
  values.resize(node_count());
  gradients.resize(node_count());
  const Position reference = map_.to_reference(position_of(point));
  basis_->evaluate(reference, values, gradients);
  const auto [value, slope] = combine(0, values, gradients);
  const Position gradient = map_.jacobian(reference).to_space(slope);
  return {value, as_point(gradient)};
}

}  // namespace polyrate
