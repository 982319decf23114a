#pragma once

#include <string>

#include "core/geometry/point.hpp"

namespace polyrate {

/// "(512392.25, 5412400.5)", for messages.
/// @param size of the thing at the point: there are enough digits to tell it from its neighbours.
///             Without one, all that are not round-off are given.
/// @param dimension z is given in three, and wherever it is not 0
[[nodiscard]] std::string coordinates_text(Point point, double size = 0, int dimension = 2);

/// "(0.333333333, 1)", with nine digits at most.
[[nodiscard]] std::string rounded_text(Point point, int dimension);

/// "[0, 1, 0, 2]", as a suite gives a `domain`.
[[nodiscard]] std::string domain_text(const Box& box, int dimension);

/// What parts two cells: "edge" or "face".
[[nodiscard]] inline const char* face_noun(int dimension) {
  return dimension == 3 ? "face" : "edge";
}

}  // namespace polyrate
