#pragma once

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Shrinks to a point each edge that is short for its cells, where they stay convex: such an edge
/// adds unknowns that only a high r can see.
/// @pre the cells are convex and fill the rectangle from the origin to `far`, whose sides are kept
void collapse_short_edges(CellList& cells, Point far);

}  // namespace polyrate
