#pragma once

#include <string>

#include "core/mesh/mesh.hpp"
#include "core/mesh/repair/joins.hpp"

namespace polyrate {

constexpr int most_cell_corners = 1000;
constexpr int most_cells_at_vertex = 10000;

/// A conforming mesh from polygons or polyhedra as users give them. Cells and faces are turned,
/// repeated vertices are joined, unused ones are dropped, a cell is given the vertices and faces
/// that hang on it, and warped faces are split. Cells keep their order. Each change to what is
/// connected is added to the mesh's `repairs`.
/// @pre the corners are indices of vertices
/// @throws InputError naming a cell that is open or inverted, crosses itself, has no area or
/// volume,
///         overlaps another or leaves a narrow gap to it, unless joining is not allowed
[[nodiscard]] Mesh checked_mesh(CellList cells, const std::string& name, Joining joining = {});

}  // namespace polyrate
