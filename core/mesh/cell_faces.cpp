#include "core/mesh/cell_faces.hpp"

#include <algorithm>

namespace polyrate {

const IndexLists& faces_of(const CellList& cells, int c, IndexLists& buffer) {
  const auto corners = cells.cell(c);
  buffer.clear();
  if (cells.dimension() == 2) {
    for_each_edge(corners, [&](int from, int to) { buffer.add(std::array{from, to}); });
    return buffer;
  }
  for (int f = cells.face_offsets[c]; f < cells.face_offsets[c + 1]; ++f) {
    buffer.add(cells.faces[f]);
  }
  for (int& v : buffer.items) v = corners[v];
  return buffer;
}

std::vector<Point> points_at(const CellList& cells, std::span<const int> vertices) {
  std::vector<Point> points;
  points.reserve(vertices.size());
  for (const int v : vertices) points.push_back(cells.vertices[v]);
  return points;
}

void add_by_faces(CellList& cells, std::span<const int> order, IndexLists faces) {
  std::vector<int> corners;
  corners.reserve(order.size());
  const auto place_of = [&](int v) {
    const auto place = std::ranges::find(corners, v) - corners.begin();
    if (place == std::ssize(corners)) corners.push_back(v);
    return static_cast<int>(place);
  };
  for (const int v : order) {
    if (std::ranges::find(faces.items, v) != faces.items.end()) place_of(v);
  }
  for (int& v : faces.items) v = place_of(v);
  cells.add_polyhedron(corners, faces);
}

void rebuild_polyhedra(
    CellList& cells,
    const std::function<void(int c, std::vector<int>& order, IndexLists& faces)>& change) {
  CellList rebuilt;
  std::vector<int> order;
  IndexLists faces;
  for (int c = 0; c < cells.size(); ++c) {
    order.assign(cells.cell(c).begin(), cells.cell(c).end());
    faces_of(cells, c, faces);
    change(c, order, faces);
    add_by_faces(rebuilt, order, faces);
  }
  cells.offsets = std::move(rebuilt.offsets);
  cells.corners = std::move(rebuilt.corners);
  cells.faces = std::move(rebuilt.faces);
  cells.face_offsets = std::move(rebuilt.face_offsets);
}

}  // namespace polyrate
