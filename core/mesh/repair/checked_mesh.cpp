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
#include "core/mesh/repair/simple_polygon.hpp"
#include "core/mesh/repair/solids/contacts.hpp"
#include "core/mesh/repair/solids/hanging_faces.hpp"
#include "core/mesh/repair/solids/shells.hpp"
#include "core/mesh/repair/solids/warps.hpp"

namespace polyrate {
namespace {

constexpr double largest_coordinate = 1e50;

void check_face_sizes(const CellList& cells, int c) {
  bool sound = cells.face_offsets[c + 1] > cells.face_offsets[c];
  for (int f = cells.face_offsets[c]; f < cells.face_offsets[c + 1]; ++f) {
    sound = sound && cells.faces[f].size() >= 3;
  }
  if (!sound) throw InputError(fmt::format("cell {} needs faces of three corners or more", c));
}

void check_sizes(const CellList& cells) {
  if (cells.size() == 0) throw InputError("the mesh has no triangles, quadrilaterals or polygons");
  for (int c = 0; c < cells.size(); ++c) {
    if (cells.cell(c).size() > most_cell_corners) {
      throw InputError(fmt::format("cell {} passes the limit of {} corners", c, most_cell_corners));
    }
    if (cells.dimension() == 3) check_face_sizes(cells, c);
    for (const int v : cells.cell(c)) {
      const Point p = cells.vertices[v];
      const auto is_sound = [](double value) { return std::abs(value) <= largest_coordinate; };
      if (is_sound(p.x) && is_sound(p.y) && is_sound(p.z)) continue;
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
    const PolygonFlaw flaw = flaw_of(polygon, round_off_at(polygon));
    if (flaw == PolygonFlaw::crosses_itself) {
      throw InputError(cell_text(cells, c) +
                       " crosses or touches itself. List its corners in order around it.");
    }
    if (flaw == PolygonFlaw::no_area) {
      throw InputError(cell_text(cells, c) + " has zero area. Remove it from the mesh.");
    }
  }
}

Mesh connected(CellList cells, const std::string& name, double precision) {
  if (cells.dimension() == 3) {
    check_valences(cells);
    return connected_polyhedra(std::move(cells), name, precision);
  }
  orient_cells(cells);
  check_valences(cells);
  return {std::move(cells), name};
}

/// Whole numbers such as 5400050 may be rounded to tens, or exact. A gap is closed on no such
/// guess, so only the coordinates with a fraction count.
double precision_for(const CellList& cells) {
  std::vector<double> fractions;
  for (const Point p : cells.vertices) {
    for (const double value : {p.x, p.y, p.z}) {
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

/// @param lost tagged faces that have gone with their vertices
Mesh with_findings(Mesh mesh, std::size_t lost, int facing) {
  const std::vector<int> numbers = tagged_face_numbers(mesh);
  lost += std::count(numbers.begin(), numbers.end(), -1);
  if (lost == 0 && facing == 0) return mesh;
  const bool solid = mesh.dimension() == 3;
  CellList cells = mesh.cells();
  cells.tagged_faces.clear();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] >= 0) cells.tagged_faces.push_back(mesh.cells().tagged_faces[i]);
  }
  if (lost > 0) {
    cells.repairs.push_back(
        {solid ? fmt::format("dropped {} that no cell has.", counted(lost, "tagged face"))
               : fmt::format("dropped {} along which no cell has an edge.",
                             counted(lost, "tagged line")),
         true});
  }
  if (facing > 0) {
    cells.repairs.push_back(
        {fmt::format("left {} along cracks or narrow slots as part of the boundary.",
                     counted(facing, solid ? "face" : "edge"))});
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
    if (cells.dimension() == 3 && joining.allowed) {
      join_vertices(cells, first_along_short_edges(cells, precision), joining);
    }
    Mesh mesh = connected(std::move(cells), name, precision);
    std::vector<Side> sides = sides_of(mesh, precision);
    const auto take = [&](CellList repaired) {
      check_sizes(repaired);
      mesh = connected(std::move(repaired), name, precision);
      sides = sides_of(mesh, precision);
    };
    if (joining.allowed) {
      const std::vector<int> target = first_neighbours(mesh, sides);
      CellList joined = mesh.cells();
      if (join_vertices(joined, target, joining)) take(std::move(joined));
    }
    if (mesh.dimension() == 3) {
      if (auto repaired = with_hanging_edges(mesh, sides, joining.allowed)) {
        take(std::move(*repaired));
      }
      if (auto repaired = with_hanging_faces(mesh, sides)) take(std::move(*repaired));
      if (auto repaired = with_flat_faces(mesh)) take(std::move(*repaired));
      check_tangles(mesh);
      const int facing = check_contacts(mesh, sides, !joining.allowed);
      return with_findings(std::move(mesh), lost, facing);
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
