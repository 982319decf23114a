#include "core/geometry/polygon.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Twice the area of a triangle that round-off in the corners cannot tell from a line.
double flat_area(Polygon polygon) {
  const Box box = bounding_box(polygon);
  const double reach = std::max(length(box.low), length(box.high));
  return 8 * std::numeric_limits<double>::epsilon() * reach * length(box.high - box.low);
}

}  // namespace

double roundness(Point a, Point b, Point c) {
  return cross(b - a, c - b) / (dot(b - a, b - a) + dot(c - b, c - b) + dot(a - c, a - c));
}

double signed_area(Polygon polygon) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  }
  return twice / 2;
}

Point centroid(Polygon polygon) {
  Point moment;
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i) {
    const Point a = polygon[i - 1] - polygon[0];
    const Point b = polygon[i] - polygon[0];
    moment = moment + cross(a, b) * (a + b);
    twice += cross(a, b);
  }
  return polygon[0] + (1 / (3 * twice)) * moment;
}

double diameter(Polygon polygon) {
  double square = 0;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      square = std::max(square, dot(polygon[i] - polygon[j], polygon[i] - polygon[j]));
    }
  }
  return std::sqrt(square);
}

Box bounding_box(std::span<const Point> points) {
  Box box{points[0], points[0]};
  for (const Point p : points) {
    box.low = {std::min(box.low.x, p.x), std::min(box.low.y, p.y)};
    box.high = {std::max(box.high.x, p.x), std::max(box.high.y, p.y)};
  }
  return box;
}

bool is_convex(Polygon polygon) {
  const std::size_t n = polygon.size();
  const double flat = flat_area(polygon);
  for (std::size_t i = 0; i < n; ++i) {
    const Point corner = polygon[(i + 1) % n];
    if (cross(corner - polygon[i], polygon[(i + 2) % n] - corner) < -flat) return false;
  }
  return true;
}

bool contains(Polygon polygon, Point point) {
  bool inside = false;
  Point a = polygon.back();
  for (const Point b : polygon) {
    if ((a.y > point.y) != (b.y > point.y) && (cross(a - point, b - point) > 0) == (b.y > a.y)) {
      inside = !inside;
    }
    a = b;
  }
  return inside;
}

bool segments_cross(Point a, Point b, Point c, Point d) {
  const double flat = flat_area(std::array{a, b, c, d});
  const auto separates = [flat](Point from, Point to, Point p, Point q) {
    const double first = cross(to - from, p - from);
    const double second = cross(to - from, q - from);
    return std::min(first, second) < -flat && std::max(first, second) > flat;
  };
  return separates(a, b, c, d) && separates(c, d, a, b);
}

double distance_to_segment(Point point, Point from, Point to) {
  const Point along = to - from;
  const double square = dot(along, along);
  const double t = square > 0 ? std::clamp(dot(point - from, along) / square, 0.0, 1.0) : 0.0;
  return length(point - from - t * along);
}

double distance_to_boundary(Polygon polygon, Point point) {
  double least = std::numeric_limits<double>::infinity();
  Point from = polygon.back();
  for (const Point to : polygon) {
    least = std::min(least, distance_to_segment(point, from, to));
    from = to;
  }
  return least;
}

std::vector<std::array<int, 3>> triangulate(Polygon polygon) {
  const double flat = flat_area(polygon);
  std::vector<int> ring(polygon.size());
  std::iota(ring.begin(), ring.end(), 0);
  const auto corner = [&](std::size_t i) {
    return std::array{ring[(i + ring.size() - 1) % ring.size()], ring[i],
                      ring[(i + 1) % ring.size()]};
  };
  const auto side = [&](int from, int to, int other) {
    return cross(polygon[to] - polygon[from], polygon[other] - polygon[from]);
  };
  const auto is_empty = [&](int a, int b, int c) {
    return std::none_of(ring.begin(), ring.end(), [&](int p) {
      return p != a && p != b && p != c && side(a, b, p) >= -flat && side(b, c, p) >= -flat &&
             side(c, a, p) >= -flat;
    });
  };

  // Clips the roundest ear each time, after dropping straight corners.
  std::vector<std::array<int, 3>> triangles;
  triangles.reserve(polygon.size() - 2);
  while (ring.size() >= 3) {
    std::size_t ear = ring.size();
    double best = 0;
    bool straight = false;
    for (std::size_t i = 0; i < ring.size() && !straight; ++i) {
      const auto [a, b, c] = corner(i);
      straight = std::abs(side(a, b, c)) <= flat;
      const double quality = roundness(polygon[a], polygon[b], polygon[c]);
      if (straight || (quality > best && is_empty(a, b, c))) {
        ear = i;
        best = quality;
      }
    }
    if (ear == ring.size()) throw InputError("the polygon crosses itself or runs clockwise");
    if (!straight) triangles.push_back(corner(ear));
    ring.erase(ring.begin() + static_cast<std::ptrdiff_t>(ear));
  }
  if (triangles.empty()) throw InputError("the polygon has no area");
  return triangles;
}

}  // namespace polyrate
