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

/// Points spread evenly over a circle or a sphere.
/// @param count on a circle; a sphere gets four times as many
[[nodiscard]] std::vector<Point> points_around(Point centre, double radius, int dimension,
                                               int count);

/// Whether different regions, or the domain and its outside, meet within `radius` of the point.
[[nodiscard]] bool is_on_border(const Layout& layout, Point point, double radius);

/// What Layout::locate says of each cell as a whole, or crossed_cell. A border may miss a face by
/// the rounding of coordinates, and may bulge over an edge or a face whose corners all lie on it.
/// @pre cells are simple and not inside out
[[nodiscard]] std::vector<int> locate_cells(const CellList& cells, const Layout& layout);

}  // namespace polyrate
