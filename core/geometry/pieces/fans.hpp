#pragma once

#include <optional>
#include <vector>

#include "core/geometry/polytope.hpp"

namespace polyrate {

/// The points between an apex and a curve that runs counter-clockwise about it.
struct Fan {
  Point apex;
  Curve side;

  [[nodiscard]] double area() const {
    return cross(side.from - apex, side.to - apex) / 2 + side.segment_area();
  }
};

/// Fans that tile a polygon with curved sides, and stay inside it.
/// @param preferred the apex of every fan that it can serve
/// @throws InputError if the sides cross each other
[[nodiscard]] std::vector<Fan> fans_of(const Polytope& polygon,
                                       std::optional<Point> preferred = std::nullopt);

}  // namespace polyrate
