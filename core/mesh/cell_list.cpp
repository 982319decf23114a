#include "core/mesh/cell_list.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_faces.hpp"

namespace polyrate {
namespace {

/// Drops the tagged faces and the curves that lose a corner, or their length.
void redirect_faces(CellList& cells, const std::vector<int>& target) {
  for (TaggedFace& face : cells.tagged_faces) {
    for (int& v : face.vertices) v = target[v];
  }
  std::erase_if(cells.tagged_faces, [](const TaggedFace& face) {
    const std::vector<int>& own = face.vertices;
    return std::count(own.begin(), own.end(), -1) > 0 ||
           std::count(own.begin(), own.end(), own[0]) == std::ssize(own);
  });
  for (auto& [ends, bulge] : std::exchange(cells.curves, {})) {
    const int from = target[ends.first];
    const int to = target[ends.second];
    if (from >= 0 && to >= 0 && from != to) cells.set_bulge(from, to, std::move(bulge));
  }
}

/// Drops the corners of a face that repeat the one before.
void drop_repeats(std::vector<int>& face) {
  face.erase(std::unique(face.begin(), face.end()), face.end());
  if (face.size() > 1 && face.back() == face[0]) face.pop_back();
}

void redirect_polyhedra(CellList& cells, const std::vector<int>& target) {
  std::vector<int> face;
  rebuild_polyhedra(cells, [&](int, std::vector<int>& order, IndexLists& faces) {
    for (int& v : order) v = target[v];
    for (int& v : faces.items) v = target[v];
    IndexLists kept;
    for (int f = 0; f < faces.size(); ++f) {
      face.assign(faces[f].begin(), faces[f].end());
      drop_repeats(face);
      if (face.size() > 2) kept.add(face);
    }
    if (kept.size() > 0) faces = std::move(kept);
  });
  redirect_faces(cells, target);
  for (TaggedFace& tagged : cells.tagged_faces) drop_repeats(tagged.vertices);
  std::erase_if(cells.tagged_faces, [](const TaggedFace& own) { return own.vertices.size() < 3; });
}

}  // namespace

const Polytope& CellList::polytope(int c, Polytope& buffer, bool with_curves) const {
  polygon(c, buffer.corners);
  buffer.faces.clear();
  buffer.bulges.clear();
  if (dimension() == 3) {
    for (int f = face_offsets[c]; f < face_offsets[c + 1]; ++f) buffer.faces.add(faces[f]);
  }
  const auto own = cell(c);
  for (std::size_t i = 0; with_curves && !curves.empty() && i < own.size(); ++i) {
    Bulge side = bulge(own[i], own[(i + 1) % own.size()]);
    if (side.empty()) continue;
    buffer.bulges.resize(own.size());
    buffer.bulges[i] = std::move(side);
  }
  return buffer;
}

void CellList::add_polyhedron(std::span<const int> indices, const IndexLists& own_faces) {
  add_cell(indices);
  for (int f = 0; f < own_faces.size(); ++f) faces.add(own_faces[f]);
  face_offsets.push_back(faces.size());
}

void CellList::add_polyhedron(IndexLists own_faces) {
  std::vector<int> indices;
  for (int& v : own_faces.items) {
    const auto place = std::find(indices.begin(), indices.end(), v) - indices.begin();
    if (place == std::ssize(indices)) indices.push_back(v);
    v = static_cast<int>(place);
  }
  add_polyhedron(indices, own_faces);
}

Bulge CellList::bulge(int from, int to) const {
  const auto found = curves.find(std::minmax(from, to));
  if (found == curves.end()) return {};
  return from < to ? found->second : reversed(found->second);
}

void CellList::set_bulge(int from, int to, Bulge side) {
  if (side.empty()) {
    curves.erase(std::minmax(from, to));
  } else {
    curves[std::minmax(from, to)] = from < to ? std::move(side) : reversed(std::move(side));
  }
}

std::string cell_text(const CellList& cells, int c) {
  std::vector<Point> corners;
  Point sum;
  for (const Point corner : cells.polygon(c, corners)) sum = sum + corner;
  const Box box = bounding_box(corners);
  const Point size = box.high - box.low;
  const Point mean{sum.x / corners.size(), sum.y / corners.size(), sum.z / corners.size()};
  return fmt::format("cell {} at {}", c,
                     coordinates_text(mean, std::min(size.x, size.y), cells.dimension()));
}

void drop_cells(CellList& cells, const std::function<bool(int)>& unwanted) {
  CellList kept;
  Polytope buffer;
  std::vector<int> renamed(cells.size(), -1);
  for (int c = 0; c < cells.size(); ++c) {
    if (unwanted(c)) continue;
    renamed[c] = kept.size();
    if (cells.dimension() == 3) {
      kept.add_polyhedron(cells.cell(c), cells.polytope(c, buffer).faces);
    } else {
      kept.add_cell(cells.cell(c));
    }
    if (!cells.groups.empty()) kept.groups.push_back(cells.groups[c]);
  }
  cells.offsets = std::move(kept.offsets);
  cells.corners = std::move(kept.corners);
  cells.faces = std::move(kept.faces);
  cells.face_offsets = std::move(kept.face_offsets);
  cells.groups = std::move(kept.groups);
  for (auto& [group, members] : cells.more_groups) {
    for (int& c : members) c = renamed[c];
    std::erase(members, -1);
  }
  std::erase_if(cells.more_groups, [](const auto& group) { return group.second.empty(); });
}

void drop_unused_vertices(CellList& cells) {
  std::vector<int> renamed(cells.vertices.size(), -1);
  for (const int v : cells.corners) renamed[v] = 0;
  int count = 0;
  for (std::size_t v = 0; v < renamed.size(); ++v) {
    if (renamed[v] < 0) continue;
    cells.vertices[count] = cells.vertices[v];
    renamed[v] = count++;
  }
  cells.vertices.resize(count);
  for (int& v : cells.corners) v = renamed[v];
  redirect_faces(cells, renamed);
}

void redirect_corners(CellList& cells, const std::vector<int>& target) {
  if (cells.dimension() == 3) return redirect_polyhedra(cells, target);
  std::vector<int>& corners = cells.corners;
  int end = 0;
  for (int c = 0, read = 0; c < cells.size(); ++c) {
    const int start = end;
    for (; read < cells.offsets[c + 1]; ++read) {
      const int v = target[corners[read]];
      if (end == start || corners[end - 1] != v) corners[end++] = v;
    }
    if (end > start + 1 && corners[end - 1] == corners[start]) --end;
    cells.offsets[c + 1] = end;
  }
  corners.resize(end);
  redirect_faces(cells, target);
}

}  // namespace polyrate
