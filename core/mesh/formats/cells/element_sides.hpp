#pragma once

#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// The nodes along each side of the grid's high-order cells, from one corner to the next. The
/// grid is left with their corners alone, and no cell counts as straightened.
/// @throws InputError, with no place, if it has solids, or cells whose nodes are not understood
[[nodiscard]] IndexLists take_element_sides(Grid& grid);

/// Bends each side through its nodes, unless only rounding keeps them off its chord.
/// @param cells has the points of the grid as its vertices
/// @throws InputError, with no place, for a node that is not finite
void bend_through_nodes(CellList& cells, const IndexLists& sides, bool single_precision);

}  // namespace polyrate
