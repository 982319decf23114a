#include "core/hybrid/round_cell.hpp"

namespace polyrate {
namespace {

/// The second moments about the origin of a polygon, up to a common factor.
Tensor inertia(Polygon polygon) {
  Tensor sum;
  Point a = polygon.back();
  for (const Point b : polygon) {
    const double weight = cross(a, b);
    sum.xx += weight * (a.x * a.x + a.x * b.x + b.x * b.x);
    sum.xy += weight * (a.x * a.y + (a.x * b.y + b.x * a.y) / 2 + b.x * b.y);
    sum.yy += weight * (a.y * a.y + a.y * b.y + b.y * b.y);
    a = b;
  }
  return sum;
}

}  // namespace

RoundCell::RoundCell(Polygon polygon) : corners_(polygon.size()), convex_(is_convex(polygon)) {
  const double unit = 1 / std::sqrt(signed_area(polygon));
  for (std::size_t i = 0; i < polygon.size(); ++i) corners_[i] = unit * (polygon[i] - polygon[0]);
  diameter_ = polyrate::diameter(corners_);
  centre_ = centroid(corners_);
  for (Point& corner : corners_) corner = corner - centre_;

  const Tensor moments = inertia(corners_);
  const double angle = std::atan2(2 * moments.xy, moments.xx - moments.yy) / 2;
  const Point along{std::cos(angle), std::sin(angle)};
  for (Point& corner : corners_) corner = {dot(along, corner), cross(along, corner)};

  // Measured again after turning, as the small moment of a slanted sliver is lost in the large.
  const Tensor principal = inertia(corners_);
  const double stretch = std::sqrt(std::sqrt(principal.xx / principal.yy));
  for (Point& corner : corners_) corner = {corner.x / stretch, corner.y * stretch};
  first_axis_ = stretch * along;
  second_axis_ = (1 / stretch) * Point{-along.y, along.x};
}

Tensor RoundCell::to_round(Tensor a) const {
  const Point first = gradient_to_offset({1, 0});
  const Point second = gradient_to_offset({0, 1});
  return {dot(first, a * first), dot(first, a * second), dot(second, a * second)};
}

}  // namespace polyrate
