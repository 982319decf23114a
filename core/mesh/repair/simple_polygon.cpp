#include "core/mesh/repair/simple_polygon.hpp"

#include <algorithm>
#include <limits>

namespace polyrate {
namespace {

/// A quick proof that a polygon is simple: its edges go once around the mean of its corners.
bool winds_once(Polygon polygon, double flat) {
  Point sum;
  for (const Point corner : polygon) sum = sum + (corner - polygon[0]);
  const Point centre = polygon[0] + (1.0 / polygon.size()) * sum;
  int turns = 0;
  Point a = polygon.back() - centre;
  for (const Point corner : polygon) {
    const Point b = corner - centre;
    if (cross(a, b) <= flat) return false;
    turns += static_cast<int>(a.y < 0 && b.y >= 0);
    a = b;
  }
  return turns == 1;
}

bool touches_itself(Polygon polygon, double round_off) {
  const std::size_t n = polygon.size();
  for (std::size_t i = 0; i < n; ++i) {
    const Point from = polygon[i];
    const Point to = polygon[(i + 1) % n];
    for (std::size_t j = i + 2; j < i + n; ++j) {
      if (distance_to_segment(polygon[j % n], from, to) <= round_off) return true;
      if (j + 1 < i + n && segments_cross(from, to, polygon[j % n], polygon[(j + 1) % n])) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace

double round_off_at(std::span<const Point> points) {
  const Box box = bounding_box(points);
  return 16 * std::numeric_limits<double>::epsilon() * std::max(length(box.low), length(box.high));
}

PolygonFlaw flaw_of(Polygon polygon, double round_off) {
  const Box box = bounding_box(polygon);
  const double flat = round_off * length(box.high - box.low);
  if (winds_once(polygon, flat)) return PolygonFlaw::none;
  double swept = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    swept += std::abs(cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]));
  }
  if (swept > flat && touches_itself(polygon, round_off)) return PolygonFlaw::crosses_itself;
  return signed_area(polygon) > flat ? PolygonFlaw::none : PolygonFlaw::no_area;
}

}  // namespace polyrate
