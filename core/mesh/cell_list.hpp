#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// "cell 7 at (0.25, 0.5)", for messages. Cells count from 0; the point is the corners' mean.
[[nodiscard]] std::string cell_text(const CellList& cells, int c);

/// Removes the cells for which `unwanted` holds; the rest keep their order.
void drop_cells(CellList& cells, const std::function<bool(int)>& unwanted);

/// Tagged edges that end at one of them go too.
void drop_unused_vertices(CellList& cells);

/// Puts vertex target[v] in the place of each v, and drops corners that then repeat the one before.
void redirect_corners(CellList& cells, const std::vector<int>& target);

}  // namespace polyrate
