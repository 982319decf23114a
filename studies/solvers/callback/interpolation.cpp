#include "studies/solvers/callback/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {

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

std::vector<CellMap> triangles_of(const Mesh& mesh, int cell) {
  std::vector<Point> buffer;
  const Polygon polygon = mesh.polygon(cell, buffer);
  const auto corner = [&](int i) { return Position{polygon[i].x, polygon[i].y, 0}; };
  std::vector<CellMap> triangles;
  for (const auto& [a, b, c] : triangulate(polygon)) {
    triangles.emplace_back(CellShape::triangle, std::array{corner(a), corner(b), corner(c)});
  }
  return triangles;
}

LagrangeField interpolated_field(CellFunction u, int degree, const CaseMesh& on) {
  // A constant is measured as a linear function, which keeps the released meaning of its columns.
  Interpolator interpolator("u", std::move(u), degree == 0 ? 1 : degree, 1);
  CellList triangles;
  std::vector<Element> elements;
  std::vector<int> hosts;
  for (int cell = 0; cell < on.mesh->cell_count(); ++cell) {
    for (const CellMap& map : triangles_of(*on.mesh, cell)) {
      const auto first = static_cast<int>(triangles.vertices.size());
      for (const Position& corner : map.corners())
        triangles.vertices.push_back({corner[0], corner[1]});
      triangles.add_cell(std::array{first, first + 1, first + 2});
      elements.push_back(interpolator.on(cell, map));
      hosts.push_back(cell);
    }
  }
  interpolator.require_polynomial();
  return {Mesh(std::move(triangles), on.mesh->name()), std::move(elements), std::move(hosts),
          on.regions};
}

}  // namespace polyrate
