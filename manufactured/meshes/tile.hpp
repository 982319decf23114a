#pragma once

#include <span>
#include <vector>

#include "manufactured/meshes/family.hpp"

namespace polyrate {

/// Cells that fill the unit square or cube.
using Template = std::vector<Polytope>;

/// Corners of a template that are this near each other are one.
inline constexpr double same_point = 1e-9;

/// A copy of the template in each square or cube of the box's lattice, with n a side.
/// @pre opposite sides of the template match
[[nodiscard]] CellList tile(const Template& shapes, Box box, int n);

/// The same for those in a window. A template in the plane ignores its layers.
[[nodiscard]] CellList tile(const Template& shapes, Box box, int n, LatticeWindow window);

/// Whether every border lies on faces at every level, as a diagonal does on `triangles`.
[[nodiscard]] bool tiles_follow(const Template& shapes, Box box, int base,
                                std::span<const Point> borders);

}  // namespace polyrate
