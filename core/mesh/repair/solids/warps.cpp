#include "core/mesh/repair/solids/warps.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/roundest_triangles.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/repair/simple_polygon.hpp"
#include "core/mesh/repair/solids/face_changes.hpp"

namespace polyrate {

double warp_of(Polygon face) {
  if (face.size() == 3) return 0;
  const Point normal = normalized(vector_area(face));
  double low = 0;
  double high = 0;
  for (const Point corner : face) {
    low = std::min(low, dot(corner - face[0], normal));
    high = std::max(high, dot(corner - face[0], normal));
  }
  return high - low > round_off_at(face) ? (high - low) / diameter(face) : 0;
}

IndexLists face_triangles(const CellList& cells, std::span<const int> face) {
  std::vector<int> own(face.begin(), face.end());
  std::rotate(own.begin(), std::ranges::min_element(own), own.end());
  const bool turned = own[1] > own.back();
  if (turned) std::reverse(own.begin() + 1, own.end());
  IndexLists triangles;
  for (const auto [i, j, k] : roundest_triangles(points_at(cells, own))) {
    triangles.add(std::array{own[i], own[turned ? k : j], own[turned ? j : k]});
  }
  return triangles;
}

std::optional<CellList> with_flat_faces(const Mesh& mesh, std::string_view origin) {
  std::map<int, IndexLists> pieces;
  double worst = 0;
  int worst_cell = 0;
  Facet buffer;
  for (int f = 0; f < mesh.face_count(); ++f) {
    const double warp = warp_of(mesh.facet(f, buffer).corners);
    if (warp <= harmless_warp) continue;
    pieces[f] = face_triangles(mesh.cells(), mesh.face_corners(f));
    if (warp > worst) worst_cell = mesh.face(f).cells[0];
    worst = std::max(worst, warp);
  }
  if (pieces.empty()) return std::nullopt;
  CellList cells = with_split_faces(mesh, pieces);
  cells.repairs.push_back(
      {fmt::format("split {}{} into triangles. The worst, of cell {}, is off its plane by {:.2g} "
                   "of its diameter.",
                   counted(pieces.size(), "warped face"), origin, worst_cell, worst)});
  return cells;
}

}  // namespace polyrate
