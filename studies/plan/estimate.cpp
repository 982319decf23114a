#include "studies/plan/estimate.hpp"

#include <algorithm>

#include "core/mesh/shapes.hpp"

namespace polyrate {
namespace {

/// The fewest faces between the two sides of a few cuts near the middle, along any axis.
double middle_cut(const Mesh& mesh) {
  std::vector<Point> centres(mesh.cell_count());
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) centres[c] = centroid(mesh.polytope(c, cell));
  int least = mesh.face_count();
  std::vector<double> sorted(centres.size());
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    std::transform(centres.begin(), centres.end(), sorted.begin(),
                   [&](Point p) { return p[axis]; });
    std::sort(sorted.begin(), sorted.end());
    for (const double share : {0.44, 0.47, 0.5, 0.53, 0.56}) {
      const double line = sorted[static_cast<std::size_t>(share * mesh.cell_count())];
      int count = 0;
      for (int e = 0; e < mesh.face_count(); ++e) {
        const auto [first, second] = mesh.face(e).cells;
        if (second == Face::no_cell) continue;
        if ((centres[first][axis] < line) != (centres[second][axis] < line)) ++count;
      }
      if (count > 0) least = std::min(least, count);
    }
  }
  return least;
}

}  // namespace

MeshSize size_of(const Mesh& mesh) {
  MeshSize size{.dimension = mesh.dimension()};
  size.cells = mesh.cell_count();
  size.faces = -mesh.face_count();
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto own = static_cast<double>(mesh.cell_faces(c).size());
    size.faces += own;
    size.couplings += own * own;
  }
  size.shapes = classify_shapes(mesh).size();
  size.cut = middle_cut(mesh);
  return size;
}

MeshSize guessed_size(double cells, double faces, bool random, int dimension) {
  return {cells,
          faces,
          4 * faces * faces / cells,
          random ? cells : 2,
          cells / side_of(cells, dimension),
          dimension};
}

MeshSize refined(const MeshSize& size, int times) {
  const double across = std::exp2(times * (size.dimension - 1));
  const double factor = std::exp2(times * size.dimension);
  // A few shapes are those of a tiling; more of them multiply with the cells.
  const bool tiling = size.shapes <= std::min(16.0, size.cells / 8);
  return {.cells = factor * size.cells,
          .faces = factor * size.faces + size.dimension * size.cut * (factor - across),
          .couplings = factor * size.couplings,
          .shapes = tiling ? size.shapes : factor * size.shapes,
          .cut = across * size.cut,
          .dimension = size.dimension};
}

Estimate estimate(const MeshSize& size, const UnknownCounts& counts, const Problem& problem,
                  LinearChoice solver) {
  const double modes = counts.per_face;
  const double interior = counts.per_cell;
  const double unknowns = modes * size.faces;
  const double boundary = modes * std::sqrt(size.couplings / size.cells);
  const bool constant = std::all_of(problem.regions.begin(), problem.regions.end(),
                                    [](const Region& region) { return region.constant_a; });
  const double operators = constant ? size.shapes + size.cells / 500 : size.cells;
  const double local = std::pow(interior + boundary, 2);
  const double condensed =
      (interior + counts.per_field) * (interior + boundary) + boundary * boundary / 2;
  const double per_operator = 1.2 * (condensed + (counts.keeps_energy_form ? local : 0)) + 60;

  // Nested dissection of an n x n grid stores about 8 n^2 log2(n) values, in 20 n^3 operations. In
  // space the largest separators hold most of the factor, which thus grows like n^4.
  const double separator = modes * size.cut;
  const double matrix = modes * modes * size.couplings / 2;
  const double factor =
      1.5 * matrix +
      separator * separator * (size.dimension == 3 ? 13 : 8 * std::log2(2 + size.cut / 4));

  Estimate result{.cells = size.cells, .unknowns = unknowns};
  result.kept_bytes =
      8 * (operators * per_operator + size.shapes * (4 * interior * interior + 100) +
           size.cells * (interior + counts.per_field + 12) + size.faces * (2 * modes + 6));
  result.direct_bytes = 2e7 + result.kept_bytes + 8 * (factor + 2 * matrix + 24 * unknowns);

  // Multigrid has a matrix and two transfers for each kind of cell. Its algebraic levels have a few
  // times the entries of the first, and for a moment hypre's process holds them too.
  const double kinds = constant ? size.shapes : size.cells;
  const double per_kind = 1.5 * boundary * (boundary + 2 * boundary / modes + 1.5 * modes + 16);
  const double levels = size.couplings * (size.dimension == 3 ? 10 : 7);
  result.multigrid_bytes =
      6e7 + result.kept_bytes + 8 * (kinds * per_kind + levels + 12 * unknowns + 24 * size.faces);

  const bool multigrid = takes_multigrid(solver, unknowns, size.dimension);
  result.bytes = multigrid ? result.multigrid_bytes : result.direct_bytes;
  const double solving = multigrid ? 0.1 + 1e-6 * unknowns + 5e-8 * kinds * per_kind
                                   : 6e-10 * std::pow(separator, 3) + 1e-8 * factor;
  result.seconds =
      1e-4 + solving + 1e-7 * size.cells * interior + 6e-8 * (size.shapes + operators / 4) * local;
  return result;
}

}  // namespace polyrate
