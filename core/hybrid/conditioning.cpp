#include "core/hybrid/conditioning.hpp"

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/quality.hpp"

namespace polyrate {
namespace {

/// The largest eigenvalue of the coefficient over the least, at a point inside each cell.
double contrast_of(const Discretization& d, const Problem& problem) {
  Extremes eigenvalues;
  std::vector<Point> buffer;
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    const Polygon polygon = d.mesh.polygon(c, buffer);
    const auto [i, j, k] = triangulate(polygon).front();
    const Point at = centroid(std::array{polygon[i], polygon[j], polygon[k]});
    std::array<double, 3> a{};
    problem.regions[d.regions[c]].a({{&at.x, 1}, {&at.y, 1}}, a);
    const double largest = (a[0] + a[2]) / 2 + std::hypot((a[0] - a[2]) / 2, a[1]);
    eigenvalues.add(largest, c);
    eigenvalues.add(a[0] / largest * a[2] - a[1] / largest * a[1], c);
  }
  return eigenvalues.largest / eigenvalues.least;
}

}  // namespace

std::string conditioning_advice(const Discretization& d, const Problem& problem) {
  constexpr double harmless = 1e6;
  const Extremes aspect = quality_of(d.mesh).aspect;
  const double thinness = aspect.largest * aspect.largest;
  const double contrast = contrast_of(d, problem);
  if (thinness > std::max(contrast, harmless)) {
    return fmt::format(
        "The cells are too thin: {} is {:.1g} times as long as it is wide. Use "
        "rounder ones.",
        cell_text(d.mesh.cells(), aspect.largest_cell), aspect.largest);
  }
  if (contrast > harmless) {
    return fmt::format("Lower the contrast of the coefficient, which is {:.1g}.", contrast);
  }
  return "Raise r, or give the data in units that bring them nearer 1.";
}

}  // namespace polyrate
