#include "core/mesh/repair/conformity.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/box_tree.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {
namespace {

// As fractions of an edge's length: the widest gap beside it that cannot be meant, and the same
// for a hole that the edge spans, which is what hanging vertices leave when a mesh is bent.
constexpr double narrow_gap = 0.02;
constexpr double narrow_hole = 0.15;

/// An edge with one cell, which lies to its left.
struct Side {
  int edge = 0;
  int cell = 0;
  std::array<int, 2> ends{};
  Point from;
  Point to;
  double slack = 0;  ///< how far rounding may have moved a point off it

  [[nodiscard]] Point along() const { return to - from; }
  /// 0 at `from` and 1 at `to`.
  [[nodiscard]] double position(Point p) const {
    return dot(p - from, along()) / dot(along(), along());
  }
  [[nodiscard]] Box box(double margin) const {
    const Box tight = bounding_box(std::array{from, to});
    return {tight.low - Point{margin, margin}, tight.high + Point{margin, margin}};
  }
};

/// A unit in the last digit of the largest coordinate, but no finer than single precision.
double resolution_of(const std::vector<Point>& vertices) {
  const Box box = bounding_box(vertices);
  const double reach = std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
  const auto has_digits = [](double value, int digits) {
    if (std::abs(value) < 1e-100) return true;
    const double units = value * std::pow(10, digits - 1 - std::floor(std::log10(std::abs(value))));
    return std::abs(units - std::round(units)) < 1e-7 * std::abs(units);
  };
  constexpr int most_digits = 7;
  int digits = 1;
  for (std::size_t v = 0; v < vertices.size() && digits < most_digits; ++v) {
    while (digits < most_digits &&
           !(has_digits(vertices[v].x, digits) && has_digits(vertices[v].y, digits))) {
      ++digits;
    }
  }
  return reach * std::pow(10, 1 - digits);
}

std::vector<Side> sides_of(const Mesh& mesh) {
  const double resolution = resolution_of(mesh.cells().vertices);
  std::vector<Side> sides;
  std::vector<Point> buffer;
  for (int e = 0; e < mesh.edge_count(); ++e) {
    const Edge& edge = mesh.edge(e);
    if (!edge.on_boundary()) continue;
    Side side{e, edge.cells[0], edge.vertices, mesh.vertex(edge.vertices[0]),
              mesh.vertex(edge.vertices[1])};
    const Polygon polygon = mesh.polygon(side.cell, buffer);
    const Box box = bounding_box(polygon);
    const double width = signed_area(polygon) / length(box.high - box.low);
    side.slack = std::min({2 * resolution, narrow_gap * length(side.along()), width / 4});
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

/// Calls visit(side, other) for the sides of different cells that come within `reach` of the first
/// one's length of each other.
template <class Visit>
void for_near_sides(const std::vector<Side>& sides, double reach, const Visit& visit) {
  const BoxTree tree = tree_of(sides);
  std::vector<int> buffer;
  for (const Side& side : sides) {
    for (const int other : tree.meeting(side.box(reach * length(side.along())), buffer)) {
      if (sides[other].cell != side.cell) visit(side, sides[other]);
    }
  }
}

InputError overlap(const Mesh& mesh, int a, int b) {
  return InputError(fmt::format("{} and {} overlap", cell_text(mesh.cells(), std::min(a, b)),
                                cell_text(mesh.cells(), std::max(a, b))));
}

/// How far the point lies outside the side, as a fraction of its length.
double gap_to(const Side& side, Point point) {
  return cross(point - side.from, side.along()) / dot(side.along(), side.along());
}

/// Whether `other` runs back along a good part of `side`, just outside it.
bool faces_closely(const Side& side, const Side& other) {
  const double start = side.position(other.from);
  const double end = side.position(other.to);
  const double gap = std::max(gap_to(side, other.from), gap_to(side, other.to));
  return std::min(start, 1.0) - std::max(end, 0.0) > 0.1 && gap > 0 && gap < narrow_gap &&
         std::min(gap_to(side, other.from), gap_to(side, other.to)) > -1e-6;
}

InputError narrow(const Mesh& mesh, const Side& side, const Side& other) {
  return InputError(fmt::format(
      "{} and {} leave a narrow gap, which would be an inner boundary. List the same vertices "
      "in both cells, or write the coordinates with more digits.",
      cell_text(mesh.cells(), side.cell), cell_text(mesh.cells(), other.cell)));
}

void check_gaps(const Mesh& mesh, const std::vector<Side>& sides) {
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (faces_closely(side, other)) throw narrow(mesh, side, other);
  });
  std::multimap<int, const Side*> leaving;
  for (const Side& side : sides) leaving.emplace(side.ends[0], &side);
  // The side after `last` on a way back along `side`, just outside it; null if there is none.
  const auto next_back = [&](const Side& side, const Side& last) -> const Side* {
    for (auto [next, end] = leaving.equal_range(last.ends[1]); next != end; ++next) {
      const Side& other = *next->second;
      const double gap = gap_to(side, other.to);
      if (other.ends[1] == side.ends[0]) return &other;
      if (gap > 0 && gap < narrow_hole && side.position(other.to) > 0 &&
          side.position(other.to) < side.position(last.to)) {
        return &other;
      }
    }
    return nullptr;
  };
  for (const Side& side : sides) {
    for (const Side* at = next_back(side, side); at != nullptr; at = next_back(side, *at)) {
      if (at->ends[1] == side.ends[0]) throw narrow(mesh, side, *at);
    }
  }
}

}  // namespace

std::optional<CellList> with_near_vertices_joined(const Mesh& mesh) {
  std::vector<int> target(mesh.cells().vertices.size());
  std::iota(target.begin(), target.end(), 0);
  bool changed = false;
  for_near_sides(sides_of(mesh), narrow_gap, [&](const Side& side, const Side& other) {
    const int a = side.ends[0];
    const int b = other.ends[0];
    if (b >= a || length(side.from - other.from) > std::min(side.slack, other.slack)) return;
    target[a] = std::min(target[a], b);
    changed = true;
  });
  if (!changed) return std::nullopt;
  for (int& v : target) v = target[v];
  CellList cells = mesh.cells();
  redirect_corners(cells, target);
  drop_unused_vertices(cells);
  return cells;
}

std::optional<CellList> with_hanging_vertices(const Mesh& mesh) {
  std::vector<std::tuple<int, double, int>> hanging;  // edge, position, vertex
  for_near_sides(sides_of(mesh), narrow_gap, [&](const Side& side, const Side& other) {
    const double t = side.position(other.from);
    const double slack = std::min(side.slack, 4 * other.slack);
    if (t <= 0 || t >= 1 || distance_to_segment(other.from, side.from, side.to) > slack) return;
    const auto own = mesh.cells().cell(side.cell);
    if (std::find(own.begin(), own.end(), other.ends[0]) != own.end()) return;
    hanging.emplace_back(side.edge, t, other.ends[0]);
  });
  if (hanging.empty()) return std::nullopt;
  std::sort(hanging.begin(), hanging.end());
  hanging.erase(std::unique(hanging.begin(), hanging.end()), hanging.end());

  const auto add_hanging = [&](int edge, std::vector<int>& vertices) {
    auto next = std::lower_bound(hanging.begin(), hanging.end(), std::tuple{edge, 0.0, 0});
    for (; next != hanging.end() && std::get<0>(*next) == edge; ++next) {
      vertices.push_back(std::get<2>(*next));
    }
  };
  CellList cells = mesh.cells();
  cells.corners.clear();
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto edges = mesh.cell_edges(c);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      cells.corners.push_back(mesh.cells().cell(c)[i]);
      add_hanging(edges[i], cells.corners);
    }
    cells.offsets[c + 1] = static_cast<int>(cells.corners.size());
  }
  const std::vector<int> tagged = tagged_edge_numbers(mesh);
  for (std::size_t i = 0; i < tagged.size(); ++i) {
    if (tagged[i] < 0) continue;
    std::vector<int> path{mesh.edge(tagged[i]).vertices[0]};
    add_hanging(tagged[i], path);
    path.push_back(mesh.edge(tagged[i]).vertices[1]);
    cells.tagged_edges[i].vertices = {path[0], path[1]};
    for (std::size_t j = 2; j < path.size(); ++j) {
      cells.tagged_edges.push_back({{path[j - 1], path[j]}, cells.tagged_edges[i].group});
    }
  }
  return cells;
}

void check_boundary(const Mesh& mesh) {
  // Cells that agree across their edges can overlap only where the boundary crosses itself, or
  // where some cell lies just outside it.
  const std::vector<Side> sides = sides_of(mesh);
  for_near_sides(sides, 0, [&](const Side& side, const Side& other) {
    if (segments_cross(side.from, side.to, other.from, other.to)) {
      throw overlap(mesh, side.cell, other.cell);
    }
  });
  const BoxTree tree = tree_of(sides);
  std::vector<Point> corners;
  std::vector<int> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, corners);
    for (const int s : tree.meeting(bounding_box(polygon), buffer)) {
      const Point along = sides[s].along();
      const Point beyond = sides[s].from + 0.4142 * along + 1e-7 * Point{along.y, -along.x};
      if (sides[s].cell != c && contains(polygon, beyond)) throw overlap(mesh, c, sides[s].cell);
    }
  }
  check_gaps(mesh, sides);
}

}  // namespace polyrate
