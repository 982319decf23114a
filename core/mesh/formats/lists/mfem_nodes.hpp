#pragma once

#include <string_view>

#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// Lists the grid's triangles and quadrilaterals among its `high_order_cells`, if the space is one
/// of MFEM's continuous nodal ones. Their nodes are new points, at equal steps along each edge.
/// @param vertices how many of the points are; those of the edges follow
void add_mfem_edge_nodes(Grid& grid, std::string_view space, int vertices);

}  // namespace polyrate
