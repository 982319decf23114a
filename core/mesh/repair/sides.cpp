#include "core/mesh/repair/sides.hpp"

#include <algorithm>

#include "core/geometry/polygon.hpp"

namespace polyrate {

Box Side::box(double margin) const {
  const Box tight = bounding_box(std::array{from, to});
  return {tight.low - Point{margin, margin}, tight.high + Point{margin, margin}};
}

std::vector<Side> sides_of(const Mesh& mesh, double precision) {
  const Box whole = bounding_box(mesh.cells().vertices);
  const double extent = length(whole.high - whole.low);
  std::vector<Side> sides;
  std::vector<Point> buffer;
  for (int e = 0; e < mesh.face_count(); ++e) {
    const Edge edge = mesh.edge(e);
    if (!edge.on_boundary()) continue;
    Side side{e, edge.cells[0], edge.vertices, mesh.vertex(edge.vertices[0]),
              mesh.vertex(edge.vertices[1])};
    const Polygon polygon = mesh.polygon(side.cell, buffer);
    const Box box = bounding_box(polygon);
    const double width = signed_area(polygon) / length(box.high - box.low);
    const double size = length(side.along());
    // Even coordinates with all of their digits may have been computed in single precision.
    const double computed = std::min(2e-6 * extent, 1e-4 * size);
    side.slack = std::min({std::max(4 * precision, computed), narrow_gap * size, width / 4});
    side.noise = std::min(side.slack, 1e-3 * size);
    sides.push_back(side);
  }
  return sides;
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
