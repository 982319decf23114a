#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// The spacing of the coordinates in the layout's box, or a little more.
[[nodiscard]] double coordinate_ulp(const Layout& layout);

/// A line along which to look for the border of a region.
struct Transect {
  Point at;
  Point direction;  ///< of length one, and out of the region
  double reach = 0;
  double first_step = 0;  ///< how far from `at` the border is likely to be
  int region = 0;         ///< as Layout::locate numbers them
};

struct Crossing {
  double distance = 0;  ///< along the direction, so negative if `at` is outside the region
  int beyond = 0;       ///< what lies on the other side
};

/// Where each transect leaves its region, to round-off. Empty if the first border that it meets is
/// another's, or out of reach.
[[nodiscard]] std::vector<std::optional<Crossing>> find_crossings(
    const Layout& layout, std::span<const Transect> transects);

/// A point at which a border passes through a circle.
struct CircleCrossing {
  Point at;
  int before = 0;  ///< the region that ends there, counter-clockwise
};

/// Two that are under 1/48 of a turn apart may go unseen.
[[nodiscard]] std::vector<CircleCrossing> crossings_around(const Layout& layout, Point centre,
                                                           double radius);

}  // namespace polyrate
