#include "core/mesh/formats/vtk/polyhedra.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

InputError broken_faces(int cell) {
  return InputError(fmt::format("the faces of cell {} do not fit their counts and offsets", cell));
}

/// What a cell has of a list.
std::span<const int> stretch_of(const std::vector<int>& list, int start, int end, int cell) {
  if (start < 0 || end < start || end > std::ssize(list)) throw broken_faces(cell);
  return std::span(list).subspan(start, end - start);
}

void renumber_face_points(IndexLists& faces, int cell, int points, int first) {
  for (int& v : faces.items) {
    if (v < first || 1.0 * v - first >= points) {
      throw InputError(
          fmt::format("a face of cell {} names point {}, but there are {}, counted from {}", cell,
                      v, points, first));
    }
    v -= first;
  }
}

IndexLists whole_stream(std::span<const int> list, int cell, const Grid& grid) {
  IndexLists faces = take_face_stream(list, cell, grid.point_count());
  if (!list.empty()) throw broken_faces(cell);
  return faces;
}

}  // namespace

IndexLists take_face_stream(std::span<const int>& list, int cell, int points, int first) {
  const auto take_count = [&] {
    if (list.empty() || list[0] < 0 || list[0] >= std::ssize(list)) throw broken_faces(cell);
    const int count = list[0];
    list = list.subspan(1);
    return count;
  };
  IndexLists faces;
  for (int left = take_count(); left > 0; --left) {
    const int corners = take_count();
    faces.add(list.first(corners));
    list = list.subspan(corners);
  }
  renumber_face_points(faces, cell, points, first);
  return faces;
}

VtkCells without_face_streams(Grid& grid, VtkCells cells) {
  if (grid.types.size() != cells.ends.size() ||
      std::ranges::count(grid.types, vtk::polyhedron) == 0) {
    return cells;
  }
  VtkCells plain;
  for (int c = 0; c < std::ssize(cells.ends); ++c) {
    const auto list = stretch_of(cells.nodes, c == 0 ? 0 : cells.ends[c - 1], cells.ends[c], c);
    std::vector<int> nodes(list.begin(), list.end());
    if (grid.types[c] == vtk::polyhedron) {
      nodes = points_in(grid.polyhedra[c] = whole_stream(list, c, grid));
    }
    plain.nodes.insert(plain.nodes.end(), nodes.begin(), nodes.end());
    plain.ends.push_back(static_cast<int>(plain.nodes.size()));
  }
  return plain;
}

void add_streamed_faces(Grid& grid, const VtkCells& streams) {
  for (int c = 0, start = 0; c < grid.cells.size(); ++c) {
    if (grid.types[c] != vtk::polyhedron) continue;
    if (c >= std::ssize(streams.ends)) throw broken_faces(c);
    grid.polyhedra[c] = whole_stream(stretch_of(streams.nodes, start, streams.ends[c], c), c, grid);
    start = streams.ends[c];
  }
}

void add_listed_faces(Grid& grid, VtkCells faces, VtkCells cells, MeshReading& reading) {
  // From here on each list of offsets starts with a 0, as some files have it.
  if (faces.ends.empty() || faces.ends[0] != 0) faces.ends.insert(faces.ends.begin(), 0);
  if (cells.ends.size() == grid.types.size()) cells.ends.insert(cells.ends.begin(), 0);
  for (int c = 0; c < grid.cells.size(); ++c) {
    if (grid.types[c] != vtk::polyhedron) continue;
    if (cells.ends.size() != grid.types.size() + 1) throw broken_faces(c);
    IndexLists& own = grid.polyhedra[c];
    for (const int f : stretch_of(cells.nodes, cells.ends[c], cells.ends[c + 1], c)) {
      if (f < 0 || f >= std::ssize(faces.ends) - 1) throw broken_faces(c);
      const auto face = stretch_of(faces.nodes, faces.ends[f], faces.ends[f + 1], c);
      reading.expand(static_cast<double>(face.size_bytes() + sizeof(int)));
      own.add(face);
    }
    renumber_face_points(own, c, grid.point_count(), 0);
  }
}

}  // namespace polyrate
