#include "studies/solvers/command/coverage.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/locator.hpp"
#include "core/polynomial/quadrature.hpp"

namespace polyrate {
namespace {

/// The integrals of 1, x, y, xx, xy and yy, with x and y from -1 to 1 across the mesh. A gap and
/// an overlap may cancel in the first, but not in all.
using Moments = std::array<double, 6>;

void add_moments(const Quadrature& rule, Box box, double sign, Moments& moments) {
  for (int i = 0; i < rule.size(); ++i) {
    const double x = 2 * (rule.x[i] - box.low.x) / (box.high.x - box.low.x) - 1;
    const double y = 2 * (rule.y[i] - box.low.y) / (box.high.y - box.low.y) - 1;
    const Moments terms{1, x, y, x * x, x * y, y * y};
    for (std::size_t m = 0; m < terms.size(); ++m) moments[m] += sign * rule.weights[i] * terms[m];
  }
}

}  // namespace

std::vector<int> host_cells(const Mesh& other, const Mesh& mesh, std::span<const int> regions) {
  const Box box = bounding_box(mesh.cells().vertices);
  std::vector<int> all(mesh.cell_count());
  std::iota(all.begin(), all.end(), 0);
  const CellLocator locator(mesh, all);

  std::vector<Moments> excess(*std::max_element(regions.begin(), regions.end()) + 1);
  std::vector<Point> corners;
  for (const int c : all) {
    add_moments(polygon_quadrature(mesh.polygon(c, corners), 2), box, -1, excess[regions[c]]);
  }
  const double area = mesh.area();
  double smallest = area;
  std::vector<int> found;
  for (int c = 0, host = -1; c < other.cell_count(); ++c) {
    const Quadrature rule = polygon_quadrature(other.polygon(c, corners), 2);
    const auto inner = std::max_element(rule.weights.begin(), rule.weights.end());
    const auto i = inner - rule.weights.begin();
    host = locator.nearest({rule.x[i], rule.y[i]}, host);
    add_moments(rule, box, 1, excess[regions[found.emplace_back(host)]]);
    smallest = std::min(smallest, signed_area(corners));
  }

  // Less than any one cell, but more than coordinates in single precision lose.
  const double tolerance = std::clamp(smallest / 4, 1e-6 * area, 1e-4 * area);
  if (!(std::abs(other.area() - area) <= tolerance)) {
    throw InputError(fmt::format("its cells cover an area of {:.8g}, but the mesh covers {:.8g}.",
                                 other.area(), area));
  }
  for (const Moments& moments : excess) {
    for (const double moment : moments) {
      if (std::abs(moment) <= tolerance) continue;
      throw InputError(
          "its cells do not cover the regions as the mesh does: they are shifted, overlap or cross "
          "an interface.");
    }
  }
  return found;
}

}  // namespace polyrate
