#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/geometry/polygon.hpp"

namespace polyrate {

/// Points inside a region, with positive weights that sum to its area.
struct Quadrature {
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> weights;

  [[nodiscard]] int size() const { return static_cast<int>(weights.size()); }
  [[nodiscard]] Points points() const { return {x, y}; }
};

/// Exact for polynomials of this total degree, on any simple polygon.
/// @pre counter-clockwise; degree < 120
[[nodiscard]] Quadrature polygon_quadrature(Polygon polygon, int degree);

/// Also accurate for integrands that are singular at the given points, as long as they are
/// integrable. Points that the polygon does not touch have no effect.
[[nodiscard]] Quadrature graded_quadrature(Polygon polygon, int degree,
                                           std::span<const Point> singular);

/// The first of `points` that lies in the polygon or, up to round-off, on its boundary.
/// Two corners stand for a segment.
[[nodiscard]] std::optional<Point> touched_point(Polygon polygon, std::span<const Point> points);

/// How near to `singular` a rule on a piece of this size may come, as a fraction of the size,
/// before its points would round onto it.
[[nodiscard]] double closest_approach(Point singular, double size);

}  // namespace polyrate
