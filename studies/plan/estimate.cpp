#include "studies/plan/estimate.hpp"

#include <algorithm>

#include "core/geometry/polygon.hpp"
#include "core/mesh/shapes.hpp"

namespace polyrate {
namespace {

/// The fewest edges between the two sides of a few lines near the middle, along either axis.
double middle_cut(const Mesh& mesh) {
  std::vector<Point> centres(mesh.cell_count());
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) centres[c] = centroid(mesh.polygon(c, corners));
  int least = mesh.face_count();
  std::vector<double> sorted(centres.size());
  for (const auto axis : {&Point::x, &Point::y}) {
    std::transform(centres.begin(), centres.end(), sorted.begin(),
                   [&](Point p) { return p.*axis; });
    std::sort(sorted.begin(), sorted.end());
    for (const double share : {0.44, 0.47, 0.5, 0.53, 0.56}) {
      const double line = sorted[static_cast<std::size_t>(share * mesh.cell_count())];
      int count = 0;
      for (int e = 0; e < mesh.face_count(); ++e) {
        const auto [first, second] = mesh.edge(e).cells;
        if (second == Face::no_cell) continue;
        if ((centres[first].*axis < line) != (centres[second].*axis < line)) ++count;
      }
      if (count > 0) least = std::min(least, count);
    }
  }
  return least;
}

}  // namespace

MeshSize size_of(const Mesh& mesh) {
  MeshSize size;
  size.cells = mesh.cell_count();
  size.edges = static_cast<double>(mesh.cells().corners.size()) - mesh.face_count();
  for (int c = 0; c < mesh.cell_count(); ++c) {
    size.couplings += std::pow(static_cast<double>(mesh.cell_faces(c).size()), 2);
  }
  size.shapes = classify_shapes(mesh).size();
  size.cut = middle_cut(mesh);
  return size;
}

MeshSize refined(const MeshSize& size, int times) {
  const double along = std::pow(2.0, times);
  const double factor = along * along;
  // A few shapes are those of a tiling; more of them multiply with the cells.
  const bool tiling = size.shapes <= std::min(16.0, size.cells / 8);
  return {.cells = factor * size.cells,
          .edges = factor * size.edges + 2 * size.cut * (factor - along),
          .couplings = factor * size.couplings,
          .shapes = tiling ? size.shapes : factor * size.shapes,
          .cut = along * size.cut};
}

Estimate estimate(const MeshSize& size, const UnknownCounts& counts, const Problem& problem) {
  const double modes = counts.per_face;
  const double interior = counts.per_cell;
  const double unknowns = modes * size.edges;
  const double boundary = modes * std::sqrt(size.couplings / size.cells);
  const bool constant = std::all_of(problem.regions.begin(), problem.regions.end(),
                                    [](const Region& region) { return region.constant_a; });
  const double operators = constant ? size.shapes + size.cells / 500 : size.cells;
  const double local = std::pow(interior + boundary, 2);
  const double condensed = interior * (interior + boundary) + boundary * boundary / 2;
  const double per_operator = 1.2 * (condensed + (counts.keeps_energy_form ? local : 0)) + 60;

  // Nested dissection of an n x n grid stores about 8 n^2 log2(n) values, in 20 n^3 operations.
  const double separator = modes * size.cut;
  const double matrix = modes * modes * size.couplings / 2;
  const double factor = 1.5 * matrix + 8 * separator * separator * std::log2(2 + size.cut / 4);

  Estimate result{.cells = size.cells, .unknowns = unknowns};
  result.kept_bytes =
      8 * (operators * per_operator + size.shapes * (4 * interior * interior + 100) +
           size.cells * (interior + 12) + size.edges * (2 * modes + 6));
  result.bytes = 2e7 + result.kept_bytes + 8 * (factor + 2 * matrix + 24 * unknowns);
  result.seconds = 1e-4 + 6e-10 * std::pow(separator, 3) + 1e-8 * factor +
                   1e-7 * size.cells * interior + 6e-8 * (size.shapes + operators / 4) * local;
  return result;
}

}  // namespace polyrate
