#include "core/mesh/repair/checked_mesh.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/repair/conformity.hpp"

namespace polyrate {
namespace {

constexpr double largest_coordinate = 1e50;

void check_sizes(const CellList& cells) {
  if (cells.size() == 0) throw InputError("the mesh has no triangles, quadrilaterals or polygons");
  for (int c = 0; c < cells.size(); ++c) {
    if (cells.cell(c).size() > most_cell_corners) {
      throw InputError(fmt::format("cell {} passes the limit of {} corners", c, most_cell_corners));
    }
    for (const int v : cells.cell(c)) {
      const Point p = cells.vertices[v];
      if (std::abs(p.x) <= largest_coordinate && std::abs(p.y) <= largest_coordinate) continue;
      throw InputError(
          fmt::format("cell {} has the corner ({:g}, {:g}). Coordinates must be "
                      "finite and at most {:g}.",
                      c, p.x, p.y, largest_coordinate));
    }
  }
}

/// For each vertex, the first with the same coordinates.
std::vector<int> first_copies(const std::vector<Point>& vertices) {
  std::vector<std::tuple<double, double, int>> sorted;
  sorted.reserve(vertices.size());
  for (const Point p : vertices) sorted.emplace_back(p.x, p.y, sorted.size());
  std::stable_sort(sorted.begin(), sorted.end());
  std::vector<int> first(vertices.size());
  int current = std::get<2>(sorted[0]);
  for (const auto& [x, y, v] : sorted) {
    if (vertices[current] != Point{x, y}) current = v;
    first[v] = current;
  }
  return first;
}

void check_valences(const CellList& cells) {
  std::vector<int> counts(cells.vertices.size());
  for (const int v : cells.corners) {
    if (++counts[v] <= most_cells_at_vertex) continue;
    throw InputError(fmt::format("the vertex ({:g}, {:g}) passes the limit of {} cells",
                                 cells.vertices[v].x, cells.vertices[v].y, most_cells_at_vertex));
  }
}

/// A quick proof that a polygon is simple: its edges go once around the mean of its corners.
bool winds_once(Polygon polygon, double flat) {
  Point sum;
  for (const Point corner : polygon) sum = sum + (corner - polygon[0]);
  const Point centre = polygon[0] + (1.0 / polygon.size()) * sum;
  int turns = 0;
  Point a = polygon.back() - centre;
  for (const Point corner : polygon) {
    const Point b = corner - centre;
    if (cross(a, b) <= flat) return false;
    turns += static_cast<int>(a.y < 0 && b.y >= 0);
    a = b;
  }
  return turns == 1;
}

bool touches_itself(Polygon polygon, double round_off) {
  const std::size_t n = polygon.size();
  for (std::size_t i = 0; i < n; ++i) {
    const Point from = polygon[i];
    const Point to = polygon[(i + 1) % n];
    for (std::size_t j = i + 2; j < i + n; ++j) {
      if (distance_to_segment(polygon[j % n], from, to) <= round_off) return true;
      if (j + 1 < i + n && segments_cross(from, to, polygon[j % n], polygon[(j + 1) % n])) {
        return true;
      }
    }
  }
  return false;
}

/// Makes every cell counter-clockwise, keeping its first corner.
void orient_cells(CellList& cells) {
  std::vector<Point> polygon;
  for (int c = 0; c < cells.size(); ++c) {
    cells.polygon(c, polygon);
    if (signed_area(polygon) < 0) {
      std::reverse(polygon.begin() + 1, polygon.end());
      std::reverse(cells.corners.begin() + cells.offsets[c] + 1,
                   cells.corners.begin() + cells.offsets[c + 1]);
    }
    const Box box = bounding_box(polygon);
    const double round_off =
        16 * std::numeric_limits<double>::epsilon() * std::max(length(box.low), length(box.high));
    const double flat = round_off * length(box.high - box.low);
    if (winds_once(polygon, flat)) continue;
    double swept = 0;
    for (std::size_t i = 2; i < polygon.size(); ++i) {
      swept += std::abs(cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]));
    }
    if (swept > flat && touches_itself(polygon, round_off)) {
      throw InputError(cell_text(cells, c) +
                       " crosses or touches itself. List its corners in order around it.");
    }
    if (signed_area(polygon) <= flat) {
      throw InputError(cell_text(cells, c) + " has zero area. Remove it from the mesh.");
    }
  }
}

Mesh connected(CellList cells, const std::string& name) {
  orient_cells(cells);
  check_valences(cells);
  return {std::move(cells), name};
}

}  // namespace

Mesh checked_mesh(CellList cells, const std::string& name) {
  try {
    check_sizes(cells);
    drop_unused_vertices(cells);
    redirect_corners(cells, first_copies(cells.vertices));
    drop_unused_vertices(cells);
    Mesh mesh = connected(std::move(cells), name);
    for (const auto repair : {with_near_vertices_joined, with_hanging_vertices}) {
      if (auto repaired = repair(mesh)) {
        check_sizes(*repaired);
        mesh = connected(std::move(*repaired), name);
      }
    }
    check_boundary(mesh);
    return mesh;
  } catch (const InputError& error) {
    throw error.at({name});
  }
}

}  // namespace polyrate
