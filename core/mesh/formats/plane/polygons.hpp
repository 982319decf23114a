#pragma once

#include <string>
#include <vector>

#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// The polygons of a grid in the plane that they lie in, with their groups, its lines as tagged
/// edges, its precision, and a list of what was left out.
/// @param group_arrays as in ReadOptions
/// @throws InputError, with no place, if it holds solids or is not flat
[[nodiscard]] CellList polygons_of(Grid grid, const std::vector<std::string>& group_arrays);

}  // namespace polyrate
