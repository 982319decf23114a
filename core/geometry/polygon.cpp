#include "core/geometry/polygon.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <optional>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Twice the area of a triangle that round-off in the corners cannot tell from a line.
double flat_area(Polygon polygon) {
  const Box box = bounding_box(polygon);
  const double reach = std::max(length(box.low), length(box.high));
  return 8 * std::numeric_limits<double>::epsilon() * reach * length(box.high - box.low);
}

/// The two triangles as one piece, if they share a side and their union is convex.
std::optional<std::array<int, 4>> joined(Polygon polygon, std::array<int, 3> a,
                                         std::array<int, 3> b) {
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (a[i] != b[(j + 1) % 3] || a[(i + 1) % 3] != b[j]) continue;
      const std::array own{a[i], b[(j + 2) % 3], b[j], a[(i + 2) % 3]};
      const Quadrilateral piece{polygon[own[0]], polygon[own[1]], polygon[own[2]], polygon[own[3]]};
      if (is_convex(piece)) return own;
    }
  }
  return std::nullopt;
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
  for (const Point p : points) box.add(p);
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

std::vector<std::array<int, 4>> convex_pieces(Polygon polygon) {
  auto triangles = triangulate(polygon);
  std::vector<std::array<int, 4>> pieces;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const auto own = triangles[i];
    pieces.push_back({own[0], own[1], own[2], own[0]});
    for (std::size_t j = i + 1; j < triangles.size(); ++j) {
      if (const auto piece = joined(polygon, own, triangles[j])) {
        pieces.back() = *piece;
        triangles.erase(triangles.begin() + static_cast<std::ptrdiff_t>(j));
        break;
      }
    }
  }
  return pieces;
}

bool is_parallelogram(Polygon polygon, double tolerance) {
  return polygon.size() == 4 && length((polygon[1] - polygon[0]) - (polygon[2] - polygon[3])) <=
                                    tolerance * length(polygon[2] - polygon[0]);
}

std::vector<Quadrilateral> fan_of_pieces(Polygon convex) {
  std::vector<Quadrilateral> pieces;
  for (std::size_t i = 1; i + 1 < convex.size(); i += 2) {
    pieces.push_back({convex[0], convex[i], convex[i + 1], convex[(i + 2) % convex.size()]});
  }
  return pieces;
}

}  // namespace polyrate
