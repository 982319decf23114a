#include "core/mesh/formats/grid.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "core/mesh/repair/solids/shells.hpp"
#include "core/mesh/repair/solids/warps.hpp"
#include "core/mesh/standard_solids.hpp"

namespace polyrate {
namespace {

/// Gmsh gives the linear type to a cell of order 3 or more, complete or not.
bool has_some_order(int corners, int nodes) {
  for (int order = 3; order <= 10; ++order) {
    const int complete = corners == 3 ? (order + 1) * (order + 2) / 2 : (order + 1) * (order + 1);
    if (nodes == complete || nodes == corners * order) return true;
  }
  return nodes == corners;
}

/// 0 for what is no polygon.
int polygon_corners(int type, int nodes) {
  if (type == vtk::polygon) return nodes;
  if (type == vtk::quadratic_polygon) return nodes / 2;
  const int corners = vtk::dimension_of(type) == 2 ? vtk::corner_count(type) : 0;
  if (corners == 0 || nodes < corners) return 0;
  return type != vtk::linear_type(type) || has_some_order(corners, nodes) ? corners : 0;
}

void append_arrays(Grid::Arrays& arrays, const Grid::Arrays& more) {
  std::erase_if(arrays, [&](const auto& entry) {
    const auto other = more.find(entry.first);
    return other == more.end() || other->second.components != entry.second.components;
  });
  for (auto& [name, array] : arrays) {
    const std::vector<double>& values = more.at(name).values;
    array.values.insert(array.values.end(), values.begin(), values.end());
  }
}

int polygon_type(std::size_t corners) {
  constexpr std::array small{vtk::vertex, vtk::line, vtk::triangle, vtk::quad};
  return corners > 4 ? vtk::polygon : small[corners - 1];
}

/// Whether a reader of the whole solid would split its faces as they are split.
bool splits_as_read(const CellList& cells, const StandardSolid& solid) {
  return std::ranges::all_of(solid.split, [&](const std::array<int, 4>& face) {
    return warp_of(points_at(cells, face)) > harmless_warp &&
           std::ranges::count(face_triangles(cells, face).items, face[0]) == 2;
  });
}

/// Gives the grid's polyhedra their types, and its points their heights.
void lay_out_solids(Grid& grid) {
  CellList& cells = grid.cells;
  std::vector<StandardSolid> solids = leading_standard_solids(cells);
  const auto is_kept = [&](const StandardSolid& solid) { return splits_as_read(cells, solid); };
  // meshio reads no file that mixes polyhedra with other cells.
  if (std::ssize(solids) < cells.size() || !std::ranges::all_of(solids, is_kept)) solids.clear();
  cells.tagged_faces = with_whole_quadrilaterals(std::move(cells.tagged_faces), solids);
  for (int c = 0; c < cells.size(); ++c) {
    if (solids.empty()) {
      grid.types.push_back(vtk::polyhedron);
      faces_of(cells, c, grid.polyhedra[c]);
      continue;
    }
    std::vector<int>& corners = solids[c].corners;
    grid.types.push_back(vtk::solid_type(static_cast<int>(corners.size())));
    // The base of VTK's wedge turns the other way.
    if (solids[c].kind() == SolidKind::wedge) corners = mirrored_corners(corners);
    std::ranges::copy(corners, cells.corners.begin() + cells.offsets[c]);
  }
  cells.faces.clear();
  cells.face_offsets = {0};
  grid.heights.reserve(cells.vertices.size());
  for (Point& vertex : cells.vertices) grid.heights.push_back(std::exchange(vertex.z, 0));
}

}  // namespace

std::vector<int> points_in(const IndexLists& faces) {
  std::vector<int> points = faces.items;
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  return points;
}

void Grid::add_polyhedron(IndexLists faces) {
  add_cell(vtk::polyhedron, points_in(faces));
  polyhedra[cells.size() - 1] = std::move(faces);
}

IndexLists solid_faces(const Grid& grid, int c) {
  const int type = grid.types[c];
  const auto nodes = grid.cells.cell(c);
  if (const auto found = grid.polyhedra.find(c); found != grid.polyhedra.end()) {
    const IndexLists& faces = found->second;
    for (int f = 0; f < std::max(1, faces.size()); ++f) {
      if (f < faces.size() && faces[f].size() >= 3) continue;
      throw InputError(fmt::format("cell {} needs faces of three corners or more", c));
    }
    // Each edge is in two faces, and there are fewer than three edges to a corner.
    if (std::max(faces.items.size() / 6, nodes.size()) <= most_cell_corners) return faces;
    throw InputError(fmt::format("cell {} passes the limit of {} corners", c, most_cell_corners));
  }
  const int corners = vtk::corner_count(type);
  if (corners == 0 || std::ssize(nodes) < corners) {
    throw InputError(fmt::format(
        "cell {} (VTK type {}, {} nodes) is no tetrahedron, pyramid, prism, hexahedron or "
        "polyhedron with its faces",
        c, type, nodes.size()));
  }
  IndexLists faces = corners > 8 ? prism_faces(corners / 2) : standard_faces(SolidKind{corners});
  // The third and the fourth corner of each layer of a voxel are swapped.
  for (int& v : faces.items) v = nodes[type == vtk::voxel && v % 4 > 1 ? v ^ 1 : v];
  return faces;
}

int mesh_dimension(const Grid& grid) {
  const auto is_solid = [](int type) { return vtk::dimension_of(type) == 3; };
  return std::ranges::any_of(grid.types, is_solid) ? 3 : 2;
}

void Grid::note_further_nodes(int type, std::span<const int> nodes) {
  const int corners = vtk::corner_count(type);
  if (corners <= 2 || std::ssize(nodes) <= corners) return;
  ++straightened;
  if (vtk::dimension_of(type) != 2) return;
  high_order_cells.emplace_back(type, std::vector<int>(nodes.begin(), nodes.end()));
}

std::vector<int> corners_of(const Grid& grid, int c) {
  if (grid.dimension(c) == 0 || grid.dimension(c) == 1) return {};
  const auto nodes = grid.cells.cell(c);
  const int count = polygon_corners(grid.types[c], static_cast<int>(nodes.size()));
  if (count < 3) {
    throw InputError(
        fmt::format("cell {} (VTK type {}, {} nodes) is no triangle, quadrilateral or polygon. "
                    "Save a two-dimensional mesh.",
                    c, grid.types[c], nodes.size()));
  }
  std::vector<int> corners(nodes.begin(), nodes.begin() + count);
  if (grid.types[c] == vtk::pixel) std::swap(corners[2], corners[3]);
  return corners;
}

Polytope solid_of(const Grid& grid, int c) {
  CellList alone;
  add_by_faces(alone, grid.cells.cell(c), solid_faces(grid, c));
  for (int& v : alone.corners) {
    const auto [x, y, z] = grid.point(std::exchange(v, static_cast<int>(alone.vertices.size())));
    alone.vertices.push_back({x, y, z});
  }
  Polytope solid;
  try {
    turn_outward(alone, 0);
  } catch (const InputError&) {
    throw InputError(fmt::format("cell {} is open or tangled, or has no volume", c));
  }
  return alone.polytope(0, solid);
}

Grid grid_of(CellList cells) {
  Grid grid{std::move(cells)};
  CellList& all = grid.cells;
  const int dimension = all.dimension();
  if (dimension == 3) lay_out_solids(grid);
  for (int c = 0; dimension == 2 && c < all.size(); ++c) {
    grid.types.push_back(polygon_type(all.cell(c).size()));
  }
  for (const TaggedFace& face : std::exchange(all.tagged_faces, {})) {
    all.groups.resize(all.size());
    all.groups.push_back(face.group);
    grid.add_cell(polygon_type(face.vertices.size()), face.vertices);
  }
  for (const auto& [group, name] : all.face_group_names) {
    grid.group_names[{dimension - 1, group}] = name;
  }
  for (const auto& [group, name] : all.group_names) grid.group_names[{dimension, group}] = name;
  return grid;
}

void append_piece(Grid& grid, Grid piece) {
  if (piece.cells.size() == 0) return;
  if (grid.cells.size() == 0) {
    grid = std::move(piece);
    return;
  }
  for (int& v : piece.cells.corners) v += grid.point_count();
  for (auto& [c, faces] : piece.polyhedra) {
    for (int& v : faces.items) v += grid.point_count();
    grid.polyhedra[grid.cells.size() + c] = std::move(faces);
  }
  for (auto& cell : piece.high_order_cells) {
    for (int& v : cell.second) v += grid.point_count();
    grid.high_order_cells.push_back(std::move(cell));
  }
  for (int v = 0; v < piece.point_count(); ++v) grid.add_point(piece.point(v));
  for (int c = 0; c < piece.cells.size(); ++c) grid.add_cell(piece.types[c], piece.cells.cell(c));
  append_arrays(grid.point_data, piece.point_data);
  append_arrays(grid.cell_data, piece.cell_data);
  grid.group_names.merge(piece.group_names);
  grid.single_precision = grid.single_precision || piece.single_precision;
  grid.pieces += piece.pieces;
  grid.straightened += piece.straightened;
}

void drop_cells(Grid& grid, const std::function<bool(int)>& unwanted) {
  std::vector<bool> dropped(grid.types.size());
  for (int c = 0; c < grid.cells.size(); ++c) dropped[c] = unwanted(c);
  const auto compact = [&](auto& values, std::size_t each) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (!dropped[i / each]) values[kept++] = values[i];
    }
    values.resize(kept);
  };
  std::map<int, IndexLists> polyhedra = std::exchange(grid.polyhedra, {});
  for (int c = 0, kept = 0; c < grid.cells.size(); ++c) {
    if (dropped[c]) continue;
    if (polyhedra.contains(c)) grid.polyhedra[kept] = std::move(polyhedra[c]);
    ++kept;
  }
  compact(grid.types, 1);
  for (auto& [name, array] : grid.cell_data) compact(array.values, array.components);
  drop_cells(grid.cells, [&](int c) { return dropped[c]; });
}

}  // namespace polyrate
