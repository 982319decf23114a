#pragma once

#include <span>

namespace polyrate {

/// How far writing these coordinates may have moved one of them: half a unit in the last digit
/// that they use, or in the last bit if they are single precision. Numbers as short as 0.25 are
/// more likely exact than rounded, so digits account for at most a thousandth of `extent`.
/// @param extent the size of the mesh
/// @param single whether the file declares single precision
/// @pre the coordinates are finite
[[nodiscard]] double precision_of(std::span<const double> coordinates, double extent, bool single);

}  // namespace polyrate
