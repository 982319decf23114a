#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// How a curve leaves its chord, for t from 0 to 1: entry j multiplies T(j + 2) - T(j mod 2) of
/// 2t - 1, with T the Chebyshev polynomials. Empty for a straight line.
using Bulge = std::vector<Point>;

/// The bulge of the same curve, run backward.
[[nodiscard]] Bulge reversed(Bulge bulge);

/// A polynomial curve in the plane. The bulge is kept apart from the chord, so that it loses no
/// digits however slight it is.
struct Curve {
  Point from;
  Point to;
  Bulge bulge;

  [[nodiscard]] bool straight() const { return bulge.empty(); }
  [[nodiscard]] Point at(double t) const;
  /// The derivative by t.
  [[nodiscard]] Point tangent(double t) const;
  /// The same points between two parameters, which run from 0 to 1 again.
  [[nodiscard]] Curve part(double first, double last) const;
  /// The parameter of the nearest point.
  [[nodiscard]] double nearest(Point point) const;
  /// The area between the curve and its chord, positive where the curve passes to the right.
  [[nodiscard]] double segment_area() const;
  [[nodiscard]] double arc_length() const;

  /// Along the curve, a polynomial of x and y is one of t whose degree is higher by this much,
  /// but for terms under `tolerance` of its size. It falls to 0 as the curve straightens.
  [[nodiscard]] int extra_degree(int degree, double tolerance) const;
};

/// The curve through nodes at equal steps of t, as a high-order element gives them.
/// @param noise a bulge below this is rounding, and is dropped; round-off always is
/// @pre at least two nodes
[[nodiscard]] Curve curve_through(std::span<const Point> nodes, double noise = 0);

/// The curve that follows position(t) to round-off, or to `noise` if that is more. Empty if degree
/// 32 is not enough, as at a corner. `position` is only asked between the ends.
[[nodiscard]] std::optional<Curve> fit_curve(Point from, Point to,
                                             const std::function<Point(double)>& position,
                                             double noise = 0);

}  // namespace polyrate
