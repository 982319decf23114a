#pragma once

#include <vector>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// A view of polyhedra from above and aside, with the nearest of them taken away.
struct Cutaway {
  /// The faces that look toward the viewer, in the plane of the picture and with the groups of
  /// their cells. Each is drawn over those before it.
  CellList faces;
  std::vector<double> shade;  ///< of each, from 0 in full light to 1
};

/// @pre the cells are polyhedra, and there is one
[[nodiscard]] Cutaway cutaway_of(const CellList& cells);

}  // namespace polyrate
