#include "core/mesh/repair/sides.hpp"

#include <algorithm>
#include <limits>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_faces.hpp"

namespace polyrate {
namespace {

/// About the thickness of a cell where it is thinnest.
double width_of(const Polytope& cell) {
  const Box box = bounding_box(cell);
  return measure_of(cell) / std::pow(length(box.high - box.low), cell.dimension() - 1);
}

/// How far each vertex may move. In space many sides start at one, so the shortest edge and the
/// thinnest cell there must speak for them all.
std::vector<double> room_at_vertices(const Mesh& mesh) {
  std::vector<double> room(mesh.cells().vertices.size(), std::numeric_limits<double>::infinity());
  if (mesh.dimension() == 2) return room;
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const double width = width_of(mesh.polytope(c, cell));
    for (const int v : mesh.cells().cell(c)) room[v] = std::min(room[v], width / 4);
  }
  for (int f = 0; f < mesh.face_count(); ++f) {
    for_each_edge(mesh.face_corners(f), [&](int from, int to) {
      const double most = narrow_gap * length(mesh.vertex(to) - mesh.vertex(from));
      for (const int v : {from, to}) room[v] = std::min(room[v], most);
    });
  }
  return room;
}

}  // namespace

Box widened(Box box, double margin) {
  return {box.low - Point{margin, margin, margin}, box.high + Point{margin, margin, margin}};
}

Box Side::box(double margin) const {
  return widened(bounding_box(std::array{from, to}), margin);
}

std::vector<Side> sides_of(const Mesh& mesh, double precision) {
  const Box whole = bounding_box(mesh.cells().vertices);
  const double extent = length(whole.high - whole.low);
  const std::vector<double> room = room_at_vertices(mesh);
  std::vector<Side> sides;
  Polytope buffer;
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (!mesh.face(f).on_boundary()) continue;
    const int cell = mesh.face(f).cells[0];
    const double width = width_of(mesh.cells().polytope(cell, buffer, false));
    const auto corners = mesh.face_corners(f);
    for (std::size_t i = 0; i < (mesh.dimension() == 2 ? 1 : corners.size()); ++i) {
      const std::array ends{corners[i], corners[(i + 1) % corners.size()]};
      Side side{f, cell, ends, mesh.vertex(ends[0]), mesh.vertex(ends[1])};
      const double size = length(side.along());
      // Even coordinates with all of their digits may have been computed in single precision.
      const double computed = std::min(2e-6 * extent, 1e-4 * size);
      side.slack = std::min(
          {std::max(4 * precision, computed), narrow_gap * size, width / 4, room[ends[0]]});
      side.noise = std::min(side.slack, 1e-3 * size);
      sides.push_back(side);
    }
  }
  return sides;
}

std::vector<OuterFace> outer_faces(const Mesh& mesh, const std::vector<Side>& sides) {
  std::vector<OuterFace> faces;
  for (const Side& side : sides) {
    if (faces.empty() || faces.back().face != side.face) {
      faces.push_back(
          {side.face, side.cell, points_at(mesh.cells(), mesh.face_corners(side.face))});
    }
    faces.back().slack = std::max(faces.back().slack, side.slack);
    faces.back().noise = std::max(faces.back().noise, side.noise);
  }
  return faces;
}

BoxTree tree_of(const std::vector<Side>& sides) {
  std::vector<Box> boxes;
  boxes.reserve(sides.size());
  for (const Side& side : sides) boxes.push_back(side.box(1e-6 * length(side.along())));
  return BoxTree(boxes);
}

void for_near_sides(const std::vector<Side>& sides, double reach,
                    const std::function<void(const Side&, const Side&)>& visit) {
  const BoxTree tree = tree_of(sides);
  std::vector<int> buffer;
  for (const Side& side : sides) {
    for (const int other : tree.meeting(side.box(reach * length(side.along())), buffer)) {
      if (sides[other].cell != side.cell) visit(side, sides[other]);
    }
  }
}

}  // namespace polyrate
