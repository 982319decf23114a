#pragma once

#include "core/mesh/mesh.hpp"
#include "manufactured/meshes/random.hpp"

namespace polyrate {

/// unit_squares() with each coordinate moved by up to `amount`, except off the rectangle's sides.
[[nodiscard]] CellList perturbed_squares(int columns, int rows, double amount, Random& random);

}  // namespace polyrate
