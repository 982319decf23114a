#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/formats/vtk/cell_types.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The content of a mesh file as it stands: points in space, cells of any dimension, and arrays of
/// values on them.
struct Grid {
  struct Array {
    int components = 1;
    std::vector<double> values;  ///< the components of a point or a cell lie side by side
    bool tags = false;           ///< whether the format has such an array for marking cells
  };
  using Arrays = std::map<std::string, Array>;

  /// The points, all nodes of each cell with its corners first, and the format's own groups, which
  /// are numbered apart in each dimension. The z column of a file is in `heights`.
  CellList cells;
  std::vector<int> types;               ///< of each cell, from `vtk`
  std::vector<double> heights;          ///< of each point; empty means zero
  std::map<int, IndexLists> polyhedra;  ///< the faces of each cell of that type, as points
  Arrays point_data;
  Arrays cell_data;
  std::map<std::pair<int, int>, std::string> group_names;  ///< by dimension and number
  bool zero_is_no_group = false;
  bool single_precision = false;  ///< as declared for the points
  int pieces = 1;                 ///< parts that were saved apart, each with points of its own
  int straightened = 0;           ///< cells of high order whose corners alone were kept
  /// The linear type and all the nodes of those, in Gmsh's order, if they are polygons.
  std::vector<std::pair<int, std::vector<int>>> high_order_cells;

  [[nodiscard]] int point_count() const { return static_cast<int>(cells.vertices.size()); }
  [[nodiscard]] std::array<double, 3> point(int v) const {
    return {cells.vertices[v].x, cells.vertices[v].y, heights.empty() ? 0 : heights[v]};
  }
  /// Of cell c, from 0 to 3; -1 if its type is unknown.
  [[nodiscard]] int dimension(int c) const { return vtk::dimension_of(types[c]); }

  void add_point(std::array<double, 3> point) {
    cells.vertices.push_back({point[0], point[1]});
    heights.push_back(point[2]);
  }
  void add_cell(int type, std::span<const int> nodes) {
    cells.add_cell(nodes);
    types.push_back(type);
  }
  void add_polyhedron(IndexLists faces);
  /// Counts a cell as straightened if it has more nodes than corners, and remembers them.
  void note_further_nodes(int type, std::span<const int> nodes);
};

/// Each once, in rising order.
[[nodiscard]] std::vector<int> points_in(const IndexLists& faces);

/// 3 if there is a solid, and else 2.
[[nodiscard]] int mesh_dimension(const Grid& grid);

/// The corners of cell c in order around it; none for a vertex or a line.
/// @throws InputError, with no place, for a solid, a strip, an unknown type or too few nodes
[[nodiscard]] std::vector<int> corners_of(const Grid& grid, int c);

/// The faces of solid c, as points of the grid. They may turn either way.
/// @throws InputError, with no place, if it has the wrong number of nodes or its faces are not
/// known
[[nodiscard]] IndexLists solid_faces(const Grid& grid, int c);

/// The same as a polyhedron, with its faces turned outward. They need not be flat.
/// @throws InputError, with no place, also if it is open or has no volume
[[nodiscard]] Polytope solid_of(const Grid& grid, int c);

/// The cells as triangles, quadrilaterals and polygons, then the tagged edges as lines. Solids are
/// tetrahedra, pyramids, wedges and hexahedra if reading those gives the same mesh, and else they
/// are all polyhedra.
/// @pre tagged faces have their vertices in order
[[nodiscard]] Grid grid_of(CellList cells);

/// Adds the points and cells of another piece. An array that either lacks is dropped.
/// @pre neither has groups other than in arrays
void append_piece(Grid& grid, Grid piece);

/// Removes cells, with their types and values.
/// @pre the arrays have their full lengths
void drop_cells(Grid& grid, const std::function<bool(int)>& unwanted);

/// Reads a file of any format that read_mesh() does, without its ghost cells. VTK's formats alone
/// give point arrays, and all the nodes of a cell. Indices are in range and each array has its
/// full length; values need not be finite.
/// @throws InputError naming the file
[[nodiscard]] Grid read_grid(const std::filesystem::path& path);

/// The text of a .vtu file. Groups become the cell array "group", and their names field data. A
/// group N that has further cells also gets an array "group:N", which is 1 on those.
[[nodiscard]] std::string to_vtu(const Grid& grid);

}  // namespace polyrate
