#pragma once

#include "core/geometry/polygon.hpp"

namespace polyrate {

enum class PolygonFlaw { none, crosses_itself, no_area };

/// How far arithmetic may move a point among these.
[[nodiscard]] double round_off_at(std::span<const Point> points);

/// @pre the polygon lies in the plane, and its signed area is not negative
[[nodiscard]] PolygonFlaw flaw_of(Polygon polygon, double round_off);

}  // namespace polyrate
