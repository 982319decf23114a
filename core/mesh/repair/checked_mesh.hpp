#pragma once

#include <string>

#include "core/mesh/mesh.hpp"
#include "core/mesh/repair/joins.hpp"

namespace polyrate {

constexpr int most_cell_corners = 1000;
constexpr int most_cells_at_vertex = 10000;

/// A conforming mesh from cells as users give them. Clockwise cells are turned, repeated vertices
/// are joined, unused ones are dropped, and a cell is given the vertices that hang on its edges.
/// Cells keep their order. Each change to what is connected is added to the mesh's `repairs`.
/// @pre the corners are indices of vertices
/// @throws InputError naming a cell that crosses itself, has no area, overlaps another or leaves
///         a narrow gap to it, unless joining is not allowed
[[nodiscard]] Mesh checked_mesh(CellList cells, const std::string& name, Joining joining = {});

}  // namespace polyrate
