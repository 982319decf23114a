#pragma once

#include <string>
#include <vector>

#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// The solids of a grid, or else its polygons in the plane that they lie in. They have their
/// groups, the cells of one dimension less as tagged faces, the precision, and a list of what was
/// left out.
/// @param group_arrays as in ReadOptions
/// @throws InputError, with no place, if it is a surface that is not flat
[[nodiscard]] CellList file_cells(Grid grid, const std::vector<std::string>& group_arrays);

}  // namespace polyrate
