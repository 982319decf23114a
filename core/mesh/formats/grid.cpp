#include "core/mesh/formats/grid.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/cell_list.hpp"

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

}  // namespace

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

Grid grid_of(CellList cells) {
  Grid grid{std::move(cells)};
  CellList& all = grid.cells;
  for (int c = 0; c < all.size(); ++c) {
    const std::size_t count = all.cell(c).size();
    const int small = count == 3 ? vtk::triangle : vtk::quad;
    grid.types.push_back(count > 4 ? vtk::polygon : small);
  }
  for (const TaggedFace& edge : std::exchange(all.tagged_faces, {})) {
    all.groups.resize(all.size());
    all.groups.push_back(edge.group);
    grid.add_cell(vtk::line, edge.vertices);
  }
  for (const auto& [group, name] : all.face_group_names) grid.group_names[{1, group}] = name;
  for (const auto& [group, name] : all.group_names) grid.group_names[{2, group}] = name;
  return grid;
}

void append_piece(Grid& grid, Grid piece) {
  if (piece.cells.size() == 0) return;
  if (grid.cells.size() == 0) {
    grid = std::move(piece);
    return;
  }
  for (int& v : piece.cells.corners) v += grid.point_count();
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
  compact(grid.types, 1);
  for (auto& [name, array] : grid.cell_data) compact(array.values, array.components);
  drop_cells(grid.cells, [&](int c) { return dropped[c]; });
}

}  // namespace polyrate
