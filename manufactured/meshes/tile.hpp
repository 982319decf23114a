#pragma once

#include <span>
#include <vector>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// Cells that fill the unit square or cube.
using Template = std::vector<Polytope>;

/// Corners of a template that are this near each other are one.
inline constexpr double same_point = 1e-9;

/// A copy of the template in each square or cube of the box's lattice, with n a side.
/// @pre opposite sides of the template match
[[nodiscard]] CellList tile(const Template& shapes, Box box, int n);

/// Whether every border lies on faces at every level, as a diagonal does on `triangles`.
[[nodiscard]] bool tiles_follow(const Template& shapes, Box box, int base,
                                std::span<const Point> borders);

}  // namespace polyrate
