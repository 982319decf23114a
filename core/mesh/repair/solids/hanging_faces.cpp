#include "core/mesh/repair/solids/hanging_faces.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/geometry/flat_face.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/repair/hanging.hpp"
#include "core/mesh/repair/solids/face_changes.hpp"
#include "core/mesh/repair/solids/warps.hpp"

namespace polyrate {
namespace {

/// A corner of a thin cell may lie close to one of that cell's own edges.
void spare_own_corners(const CellList& cells, EdgeVertices& found) {
  IndexLists faces;
  for (int c = 0; !found.empty() && c < cells.size(); ++c) {
    faces_of(cells, c, faces);
    for (int f = 0; f < faces.size(); ++f) {
      for_each_edge(faces[f], [&](int from, int to) {
        const auto entry = found.find({from, to});
        if (entry == found.end()) return;
        std::erase_if(entry->second,
                      [&](int v) { return std::ranges::count(cells.cell(c), v) > 0; });
      });
    }
  }
}

/// Keeps the edges that other sides run along, from one end to the other.
void keep_shared_edges(const std::vector<Side>& sides, EdgeVertices& found) {
  std::set<std::pair<int, int>> all;
  for (const Side& side : sides) all.insert(std::minmax(side.ends[0], side.ends[1]));
  std::erase_if(found, [&](const auto& entry) {
    int last = entry.first.first;
    for (const int v : entry.second) {
      if (!all.contains(std::minmax(last, v))) return true;
      last = v;
    }
    return !all.contains(std::minmax(last, entry.first.second));
  });
}

/// Whether the pieces meet edge to edge, and end at the edges of the face that they turn like.
bool fills_face(const IndexLists& pieces, std::span<const int> face) {
  std::map<std::pair<int, int>, int> balance;
  const auto count = [&](std::span<const int> loop, int sign) {
    for_each_edge(loop, [&](int from, int to) {
      balance[std::minmax(from, to)] += from < to ? sign : -sign;
    });
  };
  count(face, -1);
  for (int p = 0; p < pieces.size(); ++p) count(pieces[p], 1);
  return std::ranges::all_of(balance, [](const auto& edge) { return edge.second == 0; });
}

}  // namespace

std::optional<CellList> with_hanging_edges(const Mesh& mesh, const std::vector<Side>& sides,
                                           bool join) {
  EdgeVertices found;
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (!starts_on(mesh, other, side)) return;
    found[std::minmax(side.ends[0], side.ends[1])].push_back(other.ends[0]);
  });
  spare_own_corners(mesh.cells(), found);
  sort_along_edges(mesh.cells(), found);
  if (!join) keep_shared_edges(sides, found);
  if (found.empty()) return std::nullopt;
  CellList cells = mesh.cells();
  insert_on_edges(cells, found);
  return cells;
}

std::optional<CellList> with_hanging_faces(const Mesh& mesh, const std::vector<Side>& sides) {
  const std::vector<OuterFace> outer = outer_faces(mesh, sides);
  std::vector<Box> boxes;
  boxes.reserve(outer.size());
  for (const OuterFace& face : outer) boxes.push_back(bounding_box(face.corners));
  const BoxTree tree(boxes);
  std::map<int, IndexLists> filled;
  std::vector<int> buffer;
  for (const OuterFace& large : outer) {
    const Point area = vector_area(large.corners);
    const double reach = large.slack + warp_of(large.corners) * diameter(large.corners);
    const auto is_on = [&](Point p) { return distance_to_face(large.corners, p) <= reach; };
    IndexLists pieces;
    for (const int i : tree.meeting(widened(bounding_box(large.corners), reach), buffer)) {
      const OuterFace& small = outer[i];
      if (small.cell == large.cell || dot(vector_area(small.corners), area) >= 0 ||
          !std::ranges::all_of(small.corners, is_on)) {
        continue;
      }
      pieces.add(mesh.face_corners(small.face));
      std::ranges::reverse(pieces[pieces.size() - 1]);
    }
    if (pieces.size() > 1 && fills_face(pieces, mesh.face_corners(large.face))) {
      filled[large.face] = std::move(pieces);
    }
  }
  if (filled.empty()) return std::nullopt;
  CellList cells = with_split_faces(mesh, filled);
  cells.repairs.push_back(
      {fmt::format("split {}, the first of {}, to match the smaller faces of the cells beyond.",
                   counted(filled.size(), "face"),
                   cell_text(mesh.cells(), mesh.face(filled.begin()->first).cells[0]))});
  return cells;
}

}  // namespace polyrate
