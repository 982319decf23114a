#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "core/mesh/formats/grid.hpp"
#include "core/mesh/formats/mesh_file.hpp"

// What VTK's legacy and XML formats share. Each function throws an InputError with no place.

namespace polyrate {

/// Cells as VTK stores them.
struct VtkCells {
  std::vector<int> ends;  ///< of each cell in `nodes`
  std::vector<int> nodes;
};

/// The vertices, lines, polygons and strips of polygonal data, in the order that VTK numbers them.
using PolyData = std::array<VtkCells, 4>;

/// The points along each axis of a structured grid.
using Lattice = std::array<int, 3>;

/// Appends points from their coordinates side by side.
void add_points(Grid& grid, const std::vector<double>& coordinates, int dimension = 3);

/// Appends cells, but not their types.
void add_cells(Grid& grid, const VtkCells& cells);

void add_poly_data(Grid& grid, const PolyData& parts);

/// The number of its points, whose memory is counted against the limit.
std::size_t claim_lattice(Lattice lattice, MeshReading& reading);

/// Appends each combination of an x, a y and a z, with x changing fastest.
void add_product_points(Grid& grid, const std::array<std::vector<double>, 3>& axes);

/// The `count` coordinates from origin + first * spacing on.
[[nodiscard]] std::vector<double> even_steps(double origin, double spacing, int first, int count);

/// Appends the lines, quadrilaterals or hexahedra between the grid's points.
void add_lattice_cells(Grid& grid, Lattice lattice);

/// Whether an array must be read. A mesh needs no more than what may mark a cell.
[[nodiscard]] bool is_needed(const MeshReading& reading, std::string_view name, int components,
                             bool on_cells);

}  // namespace polyrate
