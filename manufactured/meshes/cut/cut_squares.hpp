#pragma once

#include "manufactured/meshes/cell_union.hpp"
#include "manufactured/meshes/cut/snapped_grid.hpp"

namespace polyrate {

/// The snapped grid, cut along the chords of the borders, with its slivers merged. The groups are
/// the regions, as Layout::locate numbers them.
[[nodiscard]] CellUnion cut_squares(const Layout& layout, int n, const Snapping& snapping);

}  // namespace polyrate
