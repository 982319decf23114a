#include "core/mesh/repair/checked_mesh.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/repair/gaps.hpp"
#include "core/mesh/repair/hanging.hpp"
#include "core/mesh/repair/precision.hpp"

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
          fmt::format("cell {} has the corner {}. Coordinates must be "
                      "finite and at most {:g}.",
                      c, coordinates_text(p), largest_coordinate));
    }
  }
}

void check_valences(const CellList& cells) {
  std::vector<int> counts(cells.vertices.size());
  for (const int v : cells.corners) {
    if (++counts[v] <= most_cells_at_vertex) continue;
    throw InputError(fmt::format("the vertex {} passes the limit of {} cells",
                                 coordinates_text(cells.vertices[v]), most_cells_at_vertex));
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

/// Whole numbers such as 5400050 may be rounded to tens, or exact. A gap is closed on no such
/// guess, so only the coordinates with a fraction count.
double precision_for(const CellList& cells) {
  std::vector<double> fractions;
  for (const Point p : cells.vertices) {
    for (const double value : {p.x, p.y}) {
      if (value != std::floor(value)) fractions.push_back(value);
    }
  }
  const Box box = bounding_box(cells.vertices);
  const double extent = length(box.high - box.low);
  const double last_bit =
      std::numeric_limits<double>::epsilon() * std::max(length(box.low), length(box.high));
  const double shown =
      fractions.empty() ? std::min(0.5, 1e-3 * extent) : precision_of(fractions, extent, false);
  return std::max(last_bit, cells.precision > 0 ? std::min(cells.precision, shown) : shown);
}

/// A cell may repeat a corner, be it by its number or by its place.
void join_copies(CellList& cells, Joining joining) {
  const std::vector<int> copies = first_copies(cells.vertices);
  std::vector<int> same(copies.size());
  std::iota(same.begin(), same.end(), 0);
  if (!joining.allowed && joining.seams && copies != same) {
    throw InputError(
        "the mesh is in pieces, and 'join: false' would leave a crack wherever they meet. Save it "
        "in one piece, or leave that out.");
  }
  if (joining.allowed && join_vertices(cells, copies, joining)) return;
  redirect_corners(cells, same);
}

/// @param lost tagged edges that have gone with their vertices
Mesh with_findings(Mesh mesh, std::size_t lost, int facing) {
  const std::vector<int> numbers = tagged_face_numbers(mesh);
  lost += std::count(numbers.begin(), numbers.end(), -1);
  if (lost == 0 && facing == 0) return mesh;
  CellList cells = mesh.cells();
  cells.tagged_faces.clear();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] >= 0) cells.tagged_faces.push_back(mesh.cells().tagged_faces[i]);
  }
  if (lost > 0) {
    cells.repairs.push_back(
        {fmt::format("dropped {} along which no cell has an edge.", counted(lost, "tagged line")),
         true});
  }
  if (facing > 0) {
    cells.repairs.push_back({fmt::format(
        "left {} along cracks or narrow slots as part of the boundary.", counted(facing, "edge"))});
  }
  return {std::move(cells), mesh.name()};
}

}  // namespace

Mesh checked_mesh(CellList cells, const std::string& name, Joining joining) {
  try {
    check_sizes(cells);
    attach_tags(cells);
    const std::size_t tags = cells.tagged_faces.size();
    drop_unused_vertices(cells);
    const std::size_t lost = tags - cells.tagged_faces.size();
    join_copies(cells, joining);
    const double precision = precision_for(cells);
    Mesh mesh = connected(std::move(cells), name);
    std::vector<Side> sides = sides_of(mesh, precision);
    const auto take = [&](CellList repaired) {
      check_sizes(repaired);
      mesh = connected(std::move(repaired), name);
      sides = sides_of(mesh, precision);
    };
    if (joining.allowed) {
      const std::vector<int> target = first_neighbours(mesh, sides);
      CellList joined = mesh.cells();
      if (join_vertices(joined, target, joining)) take(std::move(joined));
    }
    if (auto repaired = with_hanging_vertices(mesh, sides, joining.allowed)) {
      take(std::move(*repaired));
    }
    check_overlaps(mesh, sides, !joining.allowed);
    if (joining.allowed) check_gaps(mesh, sides);
    return with_findings(std::move(mesh), lost, joining.allowed ? 0 : count_facing_sides(sides));
  } catch (const InputError& error) {
    throw error.at({name});
  }
}

}  // namespace polyrate
