#include "studies/solvers/callback/interpolation.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

using Triangle = std::array<Point, 3>;

/// The Lagrange element that equals the function on one triangle of a cell.
/// @param largest_gap grows to the difference between the two at a point that is no node
/// @param largest_value grows to the size of the function
Element interpolate(const CellFunction& u, int cell, const Triangle& corners, int degree,
                    double& largest_gap, double& largest_value) {
  const auto place = [&](double s, double t) {
    return corners[0] + s * (corners[1] - corners[0]) + t * (corners[2] - corners[0]);
  };
  const auto value_at = [&](Point point) {
    const double value = u(cell, point.x, point.y);
    if (!std::isfinite(value)) {
      throw SolveError(fmt::format("the solver's u is {} on cell {}", value, cell));
    }
    largest_value = std::max(largest_value, std::abs(value));
    return value;
  };
  const int steps = std::max(degree, 1);
  std::vector<Point> nodes(corners.begin(), corners.end());
  for (int i = 0; i < steps; ++i) {
    for (int j = i == 0 ? 1 : 0; j < steps && i + j <= steps; ++j) {
      nodes.push_back(place(static_cast<double>(i) / steps, static_cast<double>(j) / steps));
    }
  }
  std::vector<double> values(nodes.size());
  std::transform(nodes.begin(), nodes.end(), values.begin(), value_at);
  Element element(3, nodes, values);
  const Point probe = place(0.2817, 0.3679);
  largest_gap = std::max(largest_gap, std::abs(element.at(probe).value - value_at(probe)));
  return element;
}

}  // namespace

LagrangeField interpolated_field(const CellFunction& u, int degree, const CaseMesh& on) {
  const Mesh& mesh = *on.mesh;
  if (degree < 0 || degree > Element::largest_degree) {
    throw SolveError(fmt::format("the degree of the solver's u is {}, but must be from 0 to {}",
                                 degree, Element::largest_degree));
  }
  CellList triangles{mesh.cells().vertices};
  std::vector<Element> elements;
  std::vector<int> hosts;
  std::vector<Point> buffer;
  double gap = 0;
  double size = 0;
  for (int cell = 0; cell < mesh.cell_count(); ++cell) {
    const Polygon polygon = mesh.polygon(cell, buffer);
    const std::span<const int> vertices = mesh.cells().cell(cell);
    for (const auto& [a, b, c] : triangulate(polygon)) {
      triangles.add_cell(std::array{vertices[a], vertices[b], vertices[c]});
      elements.push_back(
          interpolate(u, cell, {polygon[a], polygon[b], polygon[c]}, degree, gap, size));
      hosts.push_back(cell);
    }
  }
  if (gap > 1e-10 * size) {
    throw SolveError(fmt::format(
        "the solver's u is no polynomial of degree {} on each cell. Set the answer's 'degree', or "
        "give its errors in 'values'.",
        degree));
  }
  return {Mesh(std::move(triangles), mesh.name()), std::move(elements), std::move(hosts),
          on.regions};
}

}  // namespace polyrate
