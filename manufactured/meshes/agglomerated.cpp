#include <algorithm>
#include <numeric>

#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/cell_union.hpp"
#include "manufactured/meshes/distorted.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

constexpr std::size_t triangles_per_cell = 4;

CellList random_triangles(int columns, int rows, Random& random) {
  const CellList quads = perturbed_squares(columns, rows, 0.2, random);
  CellList cells{quads.vertices};
  for (int c = 0; c < quads.size(); ++c) {
    const auto v = quads.cell(c);
    const int first = random.below(2);
    cells.add_cell(std::array{v[first], v[first + 1], v[first + 2]});
    cells.add_cell(std::array{v[first + 2], v[(first + 3) % 4], v[first]});
  }
  return cells;
}

/// Higher for a cell with a deep notch. A corner that is nearly straight counts against it, since
/// edges in line call for a high r.
double merit(const Mesh& mesh, std::span<const int> corners) {
  const std::size_t n = corners.size();
  double score = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const Point at = mesh.vertex(corners[(i + 1) % n]);
    const Point in = at - mesh.vertex(corners[i]);
    const Point out = mesh.vertex(corners[(i + 2) % n]) - at;
    if (dot(in, out) > 0.95 * length(in) * length(out)) {
      score -= 2;
    } else if (cross(in, out) < 0) {
      score += 1;
    }
  }
  return score;
}

/// Adds untouched neighbours to a triangle, one at a time.
void grow(CellUnion& unions, int seed, Random& random) {
  std::vector<int> members{seed};
  while (members.size() < triangles_per_cell) {
    int best = Face::no_cell;
    double best_score = members.size() == 1 ? -3 : -1;
    std::vector<int> best_corners;
    for (const int member : members) {
      for (const int edge : unions.original().cell_faces(member)) {
        const int other = unions.across(member, edge);
        if (other == Face::no_cell || other == seed || !unions.is_untouched(other)) continue;
        std::vector<int> corners = joined(unions.corners(seed), unions.corners(other));
        if (corners.empty()) continue;
        const double score = merit(unions.original(), corners) + random.uniform();
        if (score <= best_score) continue;
        best = other;
        best_score = score;
        best_corners = std::move(corners);
      }
    }
    if (best == Face::no_cell) return;
    unions.merge(seed, best, std::move(best_corners));
    members.push_back(best);
  }
}

CellList agglomerate(int columns, int rows, std::uint64_t seed) {
  Random random(seed);
  CellUnion unions(random_triangles(columns, rows, random));
  std::vector<int> order(unions.original().cell_count());
  std::iota(order.begin(), order.end(), 0);
  for (int i = static_cast<int>(order.size()) - 1; i > 0; --i) {
    std::swap(order[i], order[random.below(i + 1)]);
  }
  for (const int c : order) {
    if (unions.is_untouched(c)) grow(unions, c, random);
  }
  return unions.result();
}

}  // namespace

MeshFamily agglomerated_family() {
  MeshFamily family{"agglomerated", "Random nonconvex cells of up to four triangles", {"seed"}};
  family.random = true;
  family.per_square = {0.75, 1.75};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](Extent extent) {
      return agglomerate(extent.columns, extent.rows, options.seed);
    });
  };
  family.fits = fits_base_grid;
  return family;
}

}  // namespace polyrate
