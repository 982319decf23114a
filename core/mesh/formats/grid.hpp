#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// VTK's numbers for the kinds of cell.
namespace vtk {
constexpr int line = 3;
constexpr int triangle = 5;
constexpr int polygon = 7;
constexpr int pixel = 8;  ///< a rectangle whose last two corners are swapped
constexpr int quad = 9;
constexpr int quadratic_triangle = 22;
constexpr int quadratic_quad = 23;
constexpr int biquadratic_quad = 28;
constexpr int biquadratic_triangle = 34;
constexpr int lagrange_triangle = 69;
constexpr int lagrange_quad = 70;
}  // namespace vtk

/// The content of a mesh file as it stands: cells of any kind, and arrays of values on them.
struct Grid {
  struct Array {
    int components = 1;
    std::vector<double> values;  ///< the components of a point or a cell lie side by side
  };

  /// The points, all nodes of each cell with its corners first, and the groups, which are numbered
  /// apart in each dimension. The z column of a file is in `heights`.
  CellList cells;
  std::vector<int> types;       ///< of each cell, from `vtk`
  std::vector<double> heights;  ///< of each point; empty means zero
  std::map<std::string, Array> point_data;
  std::map<std::string, Array> cell_data;
  std::map<std::pair<int, int>, std::string> group_names;  ///< by dimension and number
  bool single_precision = false;                           ///< as declared for the points

  [[nodiscard]] std::array<double, 3> point(int v) const {
    return {cells.vertices[v].x, cells.vertices[v].y, heights.empty() ? 0 : heights[v]};
  }
};

/// The corners of cell c in order around it; none for a vertex or a line.
/// @throws InputError, with no place, for a solid, an unknown type or too few nodes
[[nodiscard]] std::vector<int> corners_of(const Grid& grid, int c);

/// The cells as triangles, quadrilaterals and polygons, then the tagged edges as lines.
[[nodiscard]] Grid grid_of(CellList cells);

/// Reads a .vtu or .vtk file. Indices are in range and each array has its full length; values
/// need not be finite.
/// @throws InputError naming the file
[[nodiscard]] Grid read_grid(const std::filesystem::path& path);

/// The text of a .vtu file. Groups become the cell array "group", and their names field data. A
/// group N that has further cells also gets an array "group:N", which is 1 on those.
[[nodiscard]] std::string to_vtu(const Grid& grid);

}  // namespace polyrate
