#pragma once

#include <optional>
#include <span>

#include "core/polynomial/quadrature.hpp"

namespace polyrate {

/// Like cell_quadrature(), and also accurate for integrands that are singular at the given points,
/// as long as they are integrable. Points that the cell does not touch have no effect.
[[nodiscard]] Quadrature graded_quadrature(const Polytope& cell, int degree,
                                           std::span<const Point> singular);

/// The first of `points` that lies in the cell or, up to round-off, on its boundary.
[[nodiscard]] std::optional<Point> touched_point(const Polytope& cell,
                                                 std::span<const Point> points);
[[nodiscard]] std::optional<Point> touched_point(const Facet& face, std::span<const Point> points);

/// How near to `singular` a rule on a piece of this size may come, as a fraction of the size,
/// before its points would round onto it.
[[nodiscard]] double closest_approach(Point singular, double size);

}  // namespace polyrate
