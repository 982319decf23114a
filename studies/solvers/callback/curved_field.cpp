#include "studies/solvers/callback/curved_field.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// A triangle on three of the points that spans most of them, so that little is extrapolated.
CellMap wide_triangle(std::span<const Point> points) {
  const auto greatest = [&](const auto& measure) {
    return *std::max_element(points.begin(), points.end(),
                             [&](Point a, Point b) { return measure(a) < measure(b); });
  };
  const Point a = greatest([&](Point p) { return length(p - points[0]); });
  const Point b = greatest([&](Point p) { return length(p - a); });
  const Point c = greatest([&](Point p) { return std::abs(cross(b - a, p - a)); });
  return {CellShape::triangle,
          std::array{Position{a.x, a.y, 0}, Position{b.x, b.y, 0}, Position{c.x, c.y, 0}}};
}

}  // namespace

LagrangeField curved_field(const CellFunction& u, int degree, const CaseMesh& on) {
  const Mesh& mesh = *on.mesh;
  Interpolator interpolator("u", u, degree == 0 ? 1 : degree, 1);
  std::vector<Element> elements;
  elements.reserve(mesh.cell_count());
  double largest = 0;
  double gap = 0;
  Polytope buffer;
  for (int cell = 0; cell < mesh.cell_count(); ++cell) {
    const std::vector<Point> rim = outline(mesh.polytope(cell, buffer), 4);
    const Element& element = elements.emplace_back(interpolator.on(cell, wide_triangle(rim)));
    std::vector<Position> probes;
    probes.reserve(rim.size());
    for (const Point point : rim) probes.push_back({point.x, point.y, 0});
    const std::vector<double> values = u(cell, probes);
    for (std::size_t i = 0; i < rim.size(); ++i) {
      if (!std::isfinite(values.at(i))) {
        throw SolveError(fmt::format("the solver's u is {} on cell {}", values[i], cell));
      }
      largest = std::max(largest, std::abs(values[i]));
      gap = std::max(gap, std::abs(values[i] - element.at(rim[i]).value));
    }
  }
  interpolator.require_polynomial();
  if (gap > 1e-8 * largest) {
    throw SolveError(fmt::format(
        "on a curved mesh, the solver's u must be one polynomial of degree {} on each whole cell",
        degree));
  }
  return {mesh, std::move(elements), {}, on.regions};
}

}  // namespace polyrate
