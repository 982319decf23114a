#pragma once

#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// Gives the cells their vertices and precision: the grid's points. Those of polygons lose the
/// coordinate that is the same at all corners as far as the file's precision tells.
/// @pre the corners are points of the grid
/// @throws InputError, with no place, if there is no such coordinate
void project(const Grid& grid, CellList& cells);

}  // namespace polyrate
