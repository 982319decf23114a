#include "core/mesh/formats/grid.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {
namespace {

/// Of a cell with this many nodes: zero for vertices and lines, and -1 for what is no polygon.
int corner_count(int type, int nodes) {
  constexpr std::array points_and_lines{0, 1, 2, vtk::line, 4, 21, 35, 68, 75};
  switch (type) {
    case vtk::triangle:
      return nodes == 3 ? 3 : -1;
    case vtk::pixel:
    case vtk::quad:
      return nodes == 4 ? 4 : -1;
    case vtk::polygon:
      return std::max(nodes, 3);
    case vtk::quadratic_triangle:
    case vtk::biquadratic_triangle:
    case vtk::lagrange_triangle:
      return 3;
    case vtk::quadratic_quad:
    case vtk::biquadratic_quad:
    case vtk::lagrange_quad:
      return 4;
    default:
      return std::count(points_and_lines.begin(), points_and_lines.end(), type) > 0 ? 0 : -1;
  }
}

}  // namespace

std::vector<int> corners_of(const Grid& grid, int c) {
  const auto nodes = grid.cells.cell(c);
  const int size = static_cast<int>(nodes.size());
  const int count = corner_count(grid.types[c], size);
  if (count < 0 || count > size) {
    throw InputError(
        fmt::format("cell {} (VTK type {}, {} nodes) is no triangle, quadrilateral or polygon. "
                    "Save a two-dimensional mesh.",
                    c, grid.types[c], size));
  }
  std::vector<int> corners(nodes.begin(), nodes.begin() + count);
  if (grid.types[c] == vtk::pixel) std::swap(corners[2], corners[3]);
  return corners;
}

Grid grid_of(CellList cells) {
  Grid grid{std::move(cells)};
  for (int c = 0; c < grid.cells.size(); ++c) {
    const std::size_t count = grid.cells.cell(c).size();
    const int small = count == 3 ? vtk::triangle : vtk::quad;
    grid.types.push_back(count > 4 ? vtk::polygon : small);
  }
  CellList& all = grid.cells;
  for (const TaggedEdge& edge : std::exchange(all.tagged_edges, {})) {
    all.groups.resize(all.size());
    all.add_cell(edge.vertices);
    all.groups.push_back(edge.group);
    grid.types.push_back(vtk::line);
  }
  for (const auto& [group, name] : all.edge_group_names) grid.group_names[{1, group}] = name;
  for (const auto& [group, name] : all.group_names) grid.group_names[{2, group}] = name;
  return grid;
}

std::vector<int> whole_numbers(const std::vector<double>& values, std::string_view what) {
  std::vector<int> numbers;
  numbers.reserve(values.size());
  for (const double value : values) {
    const auto whole = whole_number(value);
    if (!whole) throw InputError(fmt::format("{} holds {}, which is no whole number", what, value));
    numbers.push_back(*whole);
  }
  return numbers;
}

void add_points(Grid& grid, const std::vector<double>& coordinates) {
  for (std::size_t i = 0; i + 2 < coordinates.size(); i += 3) {
    grid.cells.vertices.push_back({coordinates[i], coordinates[i + 1]});
    grid.heights.push_back(coordinates[i + 2]);
  }
}

void add_cells(Grid& grid, const std::vector<int>& ends, const std::vector<int>& nodes,
               int first_point) {
  const int points = static_cast<int>(grid.cells.vertices.size()) - first_point;
  if (!std::is_sorted(ends.begin(), ends.end()) || (!ends.empty() && ends[0] < 0) ||
      static_cast<std::size_t>(ends.empty() ? 0 : ends.back()) != nodes.size()) {
    throw InputError("the offsets of the cells do not rise to the length of their connectivity");
  }
  int next = 0;
  for (const int end : ends) {
    for (; next < end; ++next) {
      if (nodes[next] < 0 || nodes[next] >= points) {
        throw InputError(fmt::format("cell {} names point {}, but there are {}, counted from 0",
                                     grid.cells.size(), nodes[next], points));
      }
      grid.cells.corners.push_back(first_point + nodes[next]);
    }
    grid.cells.offsets.push_back(static_cast<int>(grid.cells.corners.size()));
  }
}

}  // namespace polyrate
