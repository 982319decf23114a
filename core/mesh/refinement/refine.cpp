#include "core/mesh/refinement/refine.hpp"

#include <algorithm>
#include <limits>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/pieces/roundest_triangles.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/curved/refinement.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/refinement/halved_solids.hpp"
#include "core/mesh/repair/solids/shells.hpp"
#include "core/mesh/repair/solids/warps.hpp"

namespace polyrate {
namespace {

/// Adds the children of a mesh's polygons, with their vertices and tagged edges.
class PolygonHalver {
 public:
  PolygonHalver(const Mesh& mesh, CellList& fine) : mesh_(mesh), fine_(fine) {
    fine_.vertices = mesh.cells().vertices;
    for (int e = 0; e < mesh.face_count(); ++e) {
      add_midpoint(mesh.edge(e).vertices[0], mesh.edge(e).vertices[1]);
    }
  }

  /// For each cell the number of its first child, and last the number of all.
  std::vector<int> add_all() {
    std::vector<Point> buffer;
    std::vector<int> first_child{0};
    for (cell_ = 0; cell_ < mesh_.cell_count(); ++cell_) {
      const Polygon polygon = mesh_.polygon(cell_, buffer);
      const int last = static_cast<int>(polygon.size()) - 1;
      if (splits_into_quads(polygon)) {
        add_quads(polygon);
      } else {
        add_triangles(best_apexes(polygon), 0, last, side_midpoint(last));
      }
      first_child.push_back(fine_.size());
    }
    split_tagged_lines();
    keep_on_curves(fine_, mesh_, first_child);
    return first_child;
  }

 private:
  void split_tagged_lines() {
    for (const auto& [group, edges] : faces_by_group(mesh_)) {
      for (const int e : edges) {
        const int middle = static_cast<int>(mesh_.cells().vertices.size()) + e;
        fine_.tagged_faces.push_back({{mesh_.edge(e).vertices[0], middle}, group});
        fine_.tagged_faces.push_back({{middle, mesh_.edge(e).vertices[1]}, group});
      }
    }
  }

  int add_vertex(Point point) {
    fine_.vertices.push_back(point);
    return static_cast<int>(fine_.vertices.size()) - 1;
  }

  int add_midpoint(int a, int b) { return add_vertex(0.5 * (mesh_.vertex(a) + mesh_.vertex(b))); }

  [[nodiscard]] int side_midpoint(int side) const {
    return static_cast<int>(mesh_.cells().vertices.size()) + mesh_.cell_faces(cell_)[side];
  }

  void add_quads(Polygon polygon) {
    const auto corners = mesh_.cells().cell(cell_);
    const int n = static_cast<int>(corners.size());
    Point sum;
    for (const Point corner : polygon) sum = sum + corner;
    const int centre = add_vertex((1.0 / n) * sum);
    for (int i = 0; i < n; ++i) {
      std::array quad{corners[i], side_midpoint(i), centre, side_midpoint((i + n - 1) % n)};
      // Children of a parallelogram that start at like corners share their operators.
      if (n == 4) std::rotate(quad.begin(), quad.end() - i, quad.end());
      fine_.add_cell(quad);
    }
  }

  /// Fills the part of the cell between its corners i and j, whose chord has the midpoint ij.
  void add_triangles(const std::vector<int>& apexes, int i, int j, int ij) {
    const auto corners = mesh_.cells().cell(cell_);
    const int m = apexes[i * corners.size() + j];
    const int im = m == i + 1 ? side_midpoint(i) : add_midpoint(corners[i], corners[m]);
    const int mj = j == m + 1 ? side_midpoint(m) : add_midpoint(corners[m], corners[j]);
    fine_.add_cell(std::array{corners[i], im, ij});
    fine_.add_cell(std::array{im, corners[m], mj});
    fine_.add_cell(std::array{ij, mj, corners[j]});
    fine_.add_cell(std::array{mj, ij, im});
    if (m > i + 1) add_triangles(apexes, i, m, im);
    if (j > m + 1) add_triangles(apexes, m, j, mj);
  }

  const Mesh& mesh_;
  CellList& fine_;
  int cell_ = 0;
};

void hand_down_groups(const CellList& coarse, const std::vector<int>& first_child, CellList& fine) {
  for (int c = 0; c < std::ssize(coarse.groups); ++c) {
    fine.groups.resize(first_child[c + 1], coarse.groups[c]);
  }
  for (const auto& [group, members] : coarse.more_groups) {
    std::vector<int>& children = fine.more_groups[group];
    for (const int c : members) {
      for (int i = first_child[c]; i < first_child[c + 1]; ++i) children.push_back(i);
    }
  }
}

}  // namespace

bool splits_into_quads(Polygon polygon) {
  const std::size_t n = polygon.size();
  for (std::size_t i = 0; i < n; ++i) {
    const Point in = polygon[(i + 1) % n] - polygon[i];
    const Point out = polygon[(i + 2) % n] - polygon[(i + 1) % n];
    const double least_sine = dot(in, out) > 0 && n > 4 ? 0.25 : 0.02;
    if (cross(in, out) <= least_sine * length(in) * length(out)) return false;
  }
  return n > 3;
}

Mesh refine(const Mesh& mesh) {
  const CellList& coarse = mesh.cells();
  if (std::max(coarse.corners.size(), 8 * coarse.faces.items.size()) >
      std::numeric_limits<int>::max() / 12) {
    throw InputError({mesh.name()}, "the mesh is too large to refine again. Use fewer levels.");
  }
  CellList fine{.group_names = coarse.group_names,
                .unused_arrays = coarse.unused_arrays,
                .face_group_names = coarse.face_group_names,
                .precision = coarse.precision,
                .repairs = coarse.repairs};
  const bool solid = mesh.dimension() == 3;
  hand_down_groups(
      coarse, solid ? add_halved_solids(mesh, fine) : PolygonHalver(mesh, fine).add_all(), fine);
  Mesh refined(std::move(fine), mesh.name());
  std::optional<CellList> flat =
      solid ? with_flat_faces(refined, " of the refined mesh") : std::nullopt;
  if (!flat) return refined;
  refined = Mesh(std::move(*flat), mesh.name());
  check_tangles(refined);
  return refined;
}

}  // namespace polyrate
