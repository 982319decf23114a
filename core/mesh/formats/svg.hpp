#pragma once

#include <string>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A picture of the cells, coloured by group. Polyhedra are shown cut away.
/// @pre there is a cell
[[nodiscard]] std::string to_svg(const CellList& cells);

}  // namespace polyrate
