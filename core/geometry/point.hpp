#pragma once

#include <cmath>
#include <span>

namespace polyrate {

/// A point or a vector in the plane.
struct Point {
  double x = 0;
  double y = 0;

  friend bool operator==(Point, Point) = default;
};

constexpr Point operator+(Point a, Point b) {
  return {a.x + b.x, a.y + b.y};
}
constexpr Point operator-(Point a, Point b) {
  return {a.x - b.x, a.y - b.y};
}
constexpr Point operator*(double factor, Point a) {
  return {factor * a.x, factor * a.y};
}
constexpr double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y;
}
/// Positive if `b` points to the left of `a`.
constexpr double cross(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}
inline double length(Point a) {
  return std::sqrt(dot(a, a));
}

/// A batch of points, with the coordinates apart so that loops over them vectorise.
struct Points {
  std::span<const double> x;
  std::span<const double> y;
  std::span<const double> z;  ///< empty in the plane, and on a line `y` is too

  [[nodiscard]] std::size_t size() const { return x.size(); }
};

/// A rectangle along the axes.
struct Box {
  Point low;
  Point high;
};

}  // namespace polyrate
