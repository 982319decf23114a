#pragma once

#include "core/mesh/curved/tracing.hpp"
#include "manufactured/meshes/cell_union.hpp"

namespace polyrate {

struct BentCells {
  CellList cells;  ///< only if there is no flaw
  /// The edges that follow no border, or whose cells cannot hold their curves. A piece of border
  /// that no edge follows is given as an edge of no length.
  std::vector<BorderEdge> flaws;
};

/// Bends the edges of cut squares onto the borders. An edge is halved, up to twice, where one curve
/// is not enough, and a cell is merged with its neighbour where a curve would graze their edge.
/// @param borders points that the edges must pass through
/// @param spacing the side of a square
[[nodiscard]] BentCells bend_cells(CellUnion squares, const Layout& layout,
                                   std::span<const Point> borders, double spacing);

}  // namespace polyrate
