#pragma once

#include <string>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A TikZ picture of the cells, tinted by group, whose longer side is 0.3 of the line.
/// Polyhedra are shown cut away.
/// @pre there is a cell
[[nodiscard]] std::string to_tikz(const CellList& cells);

}  // namespace polyrate
