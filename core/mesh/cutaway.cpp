#include "core/mesh/cutaway.hpp"

#include <algorithm>
#include <numeric>

#include "core/geometry/box_tree.hpp"
#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/half_space.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {
namespace {

/// x to the right, y up and z toward the viewer, who looks along no diagonal of a cube.
Point as_seen(Point point) {
  static const Point toward = normalized({0.47, -0.76, 0.45});
  static const Point right = normalized({-toward.y, toward.x});
  return {dot(point, right), dot(point, vector_product(toward, right)), dot(point, toward)};
}

/// Whole cells go, along a slanting plane, so that those left show their shapes.
std::vector<bool> kept_cells(const CellList& cells) {
  constexpr double removed_share = 0.3;
  const Box box = bounding_box(cells.vertices);
  std::vector<double> nearness(cells.size());
  Polytope cell;
  for (int c = 0; c < cells.size(); ++c) {
    Point place = centroid(cells.polytope(c, cell)) - box.low;
    for (int axis = 0; axis < 3; ++axis) place[axis] /= box.high[axis] - box.low[axis];
    nearness[c] = as_seen(place).z;
  }
  std::vector<double> sorted = nearness;
  const auto last = sorted.end() - 1 - static_cast<int>(removed_share * cells.size());
  std::nth_element(sorted.begin(), last, sorted.end());
  std::vector<bool> kept(cells.size());
  for (int c = 0; c < cells.size(); ++c) kept[c] = nearness[c] <= *last;
  return kept;
}

struct SeenFace {
  std::vector<Point> outline;  ///< counter-clockwise, with z = 0
  Point corner;                ///< with its z, like the next
  Point normal;
  int cell = 0;

  [[nodiscard]] double nearness_at(Point at) const {
    return dot(corner - Point{at.x, at.y}, normal) / normal.z;
  }
};

std::vector<SeenFace> exposed_faces(const Mesh& mesh) {
  const std::vector<bool> kept = kept_cells(mesh.cells());
  const Point origin = mesh.vertex(0);
  std::vector<SeenFace> faces;
  for (int f = 0; f < mesh.face_count(); ++f) {
    const auto [first, second] = mesh.face(f).cells;
    if (kept[first] == (second != Face::no_cell && kept[second])) continue;
    SeenFace face{.cell = kept[first] ? first : second};
    for (const int v : mesh.face_corners(f))
      face.outline.push_back(as_seen(mesh.vertex(v) - origin));
    if (!kept[first]) std::reverse(face.outline.begin(), face.outline.end());
    face.corner = face.outline[0];
    face.normal = normalized(vector_area(face.outline));
    for (Point& corner : face.outline) corner.z = 0;
    if (face.normal.z > 1e-3) faces.push_back(std::move(face));
  }
  return faces;
}

/// Faces do not cross, so any point at which they overlap settles it.
bool hides(const SeenFace& front, const SeenFace& back) {
  const double thickness = 1e-6 * diameter(front.outline);
  const std::vector<std::array<int, 3>> windows = triangulate(front.outline);
  for (const auto [i, j, k] : triangulate(back.outline)) {
    for (const std::array<int, 3>& window : windows) {
      std::vector<Point> common{back.outline[i], back.outline[j], back.outline[k]};
      for (int side = 0; side < 3 && !common.empty(); ++side) {
        const Point from = front.outline[window[side]];
        const Point along = front.outline[window[(side + 1) % 3]] - from;
        common = clipped(common, {from, normalized({along.y, -along.x}), thickness});
      }
      if (common.size() < 3) continue;
      const Point at = centroid(common);
      return front.nearness_at(at) > back.nearness_at(at);
    }
  }
  return false;
}

/// Each face after all that it hides. Three that hide each other in a ring have no right order.
std::vector<int> painting_order(const std::vector<SeenFace>& faces) {
  std::vector<Box> boxes;
  boxes.reserve(faces.size());
  for (const SeenFace& face : faces) boxes.push_back(bounding_box(face.outline));
  const BoxTree tree(boxes);
  std::vector<int> order;
  std::vector<char> opened(faces.size());
  std::vector<int> buffer;
  // A face comes up twice: as f to push those behind it, and as -1 - f to be painted.
  std::vector<int> stack(faces.size());
  std::iota(stack.begin(), stack.end(), 0);
  while (!stack.empty()) {
    const int f = stack.back();
    stack.pop_back();
    if (f < 0) order.push_back(-1 - f);
    if (f < 0 || opened[f] != 0) continue;
    opened[f] = 1;
    stack.push_back(-1 - f);
    for (const int other : tree.meeting(boxes[f], buffer)) {
      if (opened[other] == 0 && hides(faces[f], faces[other])) stack.push_back(other);
    }
  }
  return order;
}

}  // namespace

Cutaway cutaway_of(const CellList& cells) {
  const Point light = normalized({-0.3, 0.8, 0.55});
  const std::vector<SeenFace> faces = exposed_faces(Mesh(cells, "the picture"));
  Cutaway view;
  std::vector<int> corners;
  for (const int f : painting_order(faces)) {
    corners.resize(faces[f].outline.size());
    std::iota(corners.begin(), corners.end(), static_cast<int>(view.faces.vertices.size()));
    for (const Point corner : faces[f].outline) view.faces.vertices.push_back(corner);
    view.faces.add_cell(corners);
    if (!cells.groups.empty()) view.faces.groups.push_back(cells.groups[faces[f].cell]);
    view.shade.push_back((1 - dot(faces[f].normal, light)) / 2);
  }
  return view;
}

}  // namespace polyrate
