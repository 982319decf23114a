#include "studies/solvers/callback/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"

namespace polyrate {
namespace {

/// With vertices of its own.
void add_simplex(const CellMap& map, CellList& cells) {
  const auto first = static_cast<int>(cells.vertices.size());
  for (const auto& [x, y, z] : map.corners()) cells.vertices.push_back({x, y, z});
  const std::array corners{first, first + 1, first + 2, first + 3};
  if (map.shape() == CellShape::triangle) return cells.add_cell(std::span(corners).first(3));
  static const IndexLists faces = as_polyhedron({}).faces;
  cells.add_polyhedron(corners, faces);
}

}  // namespace

Interpolator::Interpolator(std::string name, CellFunction function, int degree, int components)
    : name_(std::move(name)),
      function_(std::move(function)),
      degree_(degree),
      components_(components) {
  if (degree < 0 || degree > LagrangeBasis::largest_degree) {
    throw SolveError(fmt::format("the degree of the solver's {} is {}, but must be from 0 to {}",
                                 name_, degree, LagrangeBasis::largest_degree));
  }
}

Element Interpolator::on(int cell, const CellMap& piece) {
  const LagrangeBasis& basis = LagrangeBasis::of(piece.shape(), degree_);
  const Position probe = inner_point(piece.shape());
  std::vector<Position> points;
  for (const Position& node : basis.nodes()) points.push_back(piece.at(node));
  points.push_back(piece.at(probe));
  const std::vector<double> values = function_(cell, points);
  if (values.size() != points.size() * components_) {
    throw SolveError(fmt::format("the solver's {} gives {} values at {} points, not {} for each",
                                 name_, values.size(), points.size(), components_));
  }
  for (const double value : values) {
    if (!std::isfinite(value)) {
      throw SolveError(fmt::format("the solver's {} is {} on cell {}", name_, value, cell));
    }
    largest_value_ = std::max(largest_value_, std::abs(value));
  }
  const auto at_probe = values.end() - components_;
  Element element(piece, basis, {values.begin(), at_probe});
  std::vector<double> shapes(basis.size());
  std::vector<Position> slopes(basis.size());
  basis.evaluate(probe, shapes, slopes);
  for (int c = 0; c < components_; ++c) {
    largest_gap_ =
        std::max(largest_gap_, std::abs(element.combine(c, shapes, slopes).first - at_probe[c]));
  }
  return element;
}

void Interpolator::require_polynomial() const {
  if (largest_gap_ <= 1e-10 * largest_value_) return;
  throw SolveError(fmt::format(
      "the solver's {} is no polynomial of degree {} on each cell. Set the answer's 'degree', or "
      "give its errors in 'values'.",
      name_, degree_));
}

std::vector<CellMap> simplices_of(const Mesh& mesh, int cell) {
  Polytope shape;
  mesh.polytope(cell, shape);
  const auto positions = [](auto... corners) {
    return std::array{Position{corners.x, corners.y, corners.z}...};
  };
  std::vector<CellMap> simplices;
  if (mesh.dimension() == 3) {
    for (const auto& [a, b, c, d] : tetrahedra_of(shape)) {
      simplices.emplace_back(CellShape::tetrahedron, positions(a, b, c, d));
    }
    return simplices;
  }
  const std::vector<Point>& corners = shape.corners;
  for (const auto& [a, b, c] : triangulate(corners)) {
    simplices.emplace_back(CellShape::triangle, positions(corners[a], corners[b], corners[c]));
  }
  return simplices;
}

NodalField interpolated_field(CellFunction function, int degree, const SystemField& exact,
                              std::span<const std::vector<CellMap>> pieces) {
  Interpolator interpolator(exact.name, std::move(function), degree, exact.components);
  NodalField field;
  for (const std::vector<CellMap>& maps : pieces) {
    std::vector<Element> elements;
    elements.reserve(maps.size());
    for (const CellMap& map : maps) elements.push_back(interpolator.on(field.cell_count(), map));
    field.add_cell(std::move(elements));
  }
  interpolator.require_polynomial();
  return field;
}

LagrangeField interpolated_field(CellFunction u, int degree, const CaseMesh& on) {
  // A constant is measured as a linear function, which keeps the released meaning of its columns.
  Interpolator interpolator("u", std::move(u), degree == 0 ? 1 : degree, 1);
  CellList simplices;
  std::vector<Element> elements;
  std::vector<int> hosts;
  for (int cell = 0; cell < on.mesh->cell_count(); ++cell) {
    for (const CellMap& map : simplices_of(*on.mesh, cell)) {
      add_simplex(map, simplices);
      elements.push_back(interpolator.on(cell, map));
      hosts.push_back(cell);
    }
  }
  interpolator.require_polynomial();
  return {Mesh(std::move(simplices), on.mesh->name()), std::move(elements), std::move(hosts),
          on.regions};
}

}  // namespace polyrate
