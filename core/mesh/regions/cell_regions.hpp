#pragma once

#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// Stands for the region of a cell that an interface or the domain's boundary crosses.
constexpr int crossed_cell = -3;

/// Layout::locate for a list of points.
[[nodiscard]] std::vector<int> locate_points(const Layout& layout, std::span<const Point> points);

/// How far a mesh may miss a border that it follows.
[[nodiscard]] double border_margin(const Layout& layout);

/// Whether different regions, or the domain and its outside, meet within `radius` of the point.
[[nodiscard]] bool is_on_border(const Layout& layout, Point point, double radius);

/// What Layout::locate says of each cell as a whole, or crossed_cell. A border may miss an edge by
/// the rounding of coordinates, and may bulge over an edge whose two ends lie on it.
/// @pre cells are simple and counter-clockwise
[[nodiscard]] std::vector<int> locate_cells(const CellList& cells, const Layout& layout);

}  // namespace polyrate
