#pragma once

#include <string>

#include "core/mesh/mesh.hpp"

namespace polyrate {

constexpr int most_cell_corners = 1000;
constexpr int most_cells_at_vertex = 10000;

/// A conforming mesh from cells as users give them. Clockwise cells are turned, repeated vertices
/// are joined, unused ones are dropped, and a cell is given the vertices that hang on its edges.
/// Cells keep their order.
/// @pre the corners are indices of vertices
/// @throws InputError naming a cell that crosses itself, has no area, overlaps another or leaves
///         a narrow gap to it
[[nodiscard]] Mesh checked_mesh(CellList cells, const std::string& name);

}  // namespace polyrate
