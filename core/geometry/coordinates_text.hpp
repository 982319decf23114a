#pragma once

#include <string>

#include "core/geometry/point.hpp"

namespace polyrate {

/// "(512392.25, 5412400.5)", for messages.
/// @param size of the thing at the point: there are enough digits to tell it from its neighbours.
///             Without one, all that are not round-off are given.
/// @param dimension z is given in three, and wherever it is not 0
[[nodiscard]] std::string coordinates_text(Point point, double size = 0, int dimension = 2);

}  // namespace polyrate
