#pragma once

#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A segment whose ends Layout::locate tells apart.
struct Straddle {
  Point from;
  Point to;
  int region = 0;  ///< at `from`
};

/// For each straddle, a point where its region ends, to round-off.
[[nodiscard]] std::vector<Point> bisect(const Layout& layout, std::vector<Straddle> straddles);

/// Points all over the box, on a lattice that no regular grid shares. Features that fall between
/// them, under about 1/100 of a rectangle or 1/40 of a cuboid, go unseen.
struct Probe {
  static constexpr int side = 98;  ///< in the plane
  static constexpr int side_in(int dimension) { return dimension == 3 ? 42 : side; }

  int dimension;
  std::vector<Point> points;  ///< row by row, and layer by layer
  std::vector<int> regions;

  explicit Probe(const Layout& layout);

  /// The pairs of neighbours that lie in different regions.
  [[nodiscard]] std::vector<Straddle> straddles() const;
};

/// Points along the interfaces, and along the domain's boundary where it leaves the box.
[[nodiscard]] std::vector<Point> border_points(const Layout& layout);

/// The points where straight pieces of those borders meet at an angle.
/// @pre the layout is plane
[[nodiscard]] std::vector<Point> border_corners(const Layout& layout);

}  // namespace polyrate
