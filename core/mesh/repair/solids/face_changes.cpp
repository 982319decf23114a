#include "core/mesh/repair/solids/face_changes.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/standard_solids.hpp"

namespace polyrate {
namespace {

std::vector<int> with_edge_vertices(std::span<const int> face, const EdgeVertices& found) {
  std::vector<int> longer;
  for_each_edge(face, [&](int from, int to) {
    longer.push_back(from);
    const auto entry = found.find(std::minmax(from, to));
    if (entry == found.end()) return;
    const auto first = longer.insert(longer.end(), entry->second.begin(), entry->second.end());
    if (from > to) std::reverse(first, longer.end());
  });
  return longer;
}

}  // namespace

void sort_along_edges(const CellList& cells, EdgeVertices& found) {
  for (auto& [ends, vertices] : found) {
    const Point start = cells.vertices[ends.first];
    std::ranges::sort(vertices, {},
                      [&](int v) { return std::pair(length(cells.vertices[v] - start), v); });
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  }
  std::erase_if(found, [](const auto& entry) { return entry.second.empty(); });
}

void insert_on_edges(CellList& cells, const EdgeVertices& found) {
  rebuild_polyhedra(cells, [&](int, std::vector<int>&, IndexLists& faces) {
    const IndexLists before = std::exchange(faces, {});
    for (int f = 0; f < before.size(); ++f) faces.add(with_edge_vertices(before[f], found));
  });
  for (TaggedFace& face : cells.tagged_faces) {
    face.vertices = with_edge_vertices(face.vertices, found);
  }
  std::set<int> added;
  for (const auto& [ends, vertices] : found) added.insert(vertices.begin(), vertices.end());
  cells.repairs.push_back(
      {fmt::format("added {}, the first at {}, to the faces on whose edges they lie.",
                   counted(added.size(), "hanging vertex", "hanging vertices"),
                   coordinates_text(cells.vertices[*added.begin()], 0, 3))});
}

CellList with_split_faces(const Mesh& mesh, const std::map<int, IndexLists>& pieces) {
  CellList cells = mesh.cells();
  rebuild_polyhedra(cells, [&](int c, std::vector<int>& order, IndexLists& faces) {
    const auto numbers = mesh.cell_faces(c);
    if (std::ranges::none_of(numbers, [&](int f) { return pieces.contains(f); })) return;
    // Once its faces are split, only the order of its corners shows a cell's kind.
    if (auto solid = as_standard(mesh.cells(), c)) order = std::move(solid->corners);
    const IndexLists before = std::exchange(faces, {});
    for (int i = 0; i < before.size(); ++i) {
      const auto found = pieces.find(numbers[i]);
      if (found == pieces.end()) {
        faces.add(before[i]);
        continue;
      }
      for (int p = 0; p < found->second.size(); ++p) {
        faces.add(found->second[p]);
        if (mesh.face(numbers[i]).cells[0] != c) std::ranges::reverse(faces[faces.size() - 1]);
      }
    }
  });
  const std::vector<int> tagged = tagged_face_numbers(mesh);
  cells.tagged_faces.clear();
  for (std::size_t i = 0; i < tagged.size(); ++i) {
    const TaggedFace& face = mesh.cells().tagged_faces[i];
    const auto found = pieces.find(tagged[i]);
    if (found == pieces.end()) cells.tagged_faces.push_back(face);
    for (int p = 0; found != pieces.end() && p < found->second.size(); ++p) {
      cells.tagged_faces.push_back(
          {{found->second[p].begin(), found->second[p].end()}, face.group});
    }
  }
  return cells;
}

}  // namespace polyrate
