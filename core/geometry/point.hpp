#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace polyrate {

/// A point or a vector in space. In the plane, z is 0.
struct Point {
  double x = 0;
  double y = 0;
  double z = 0;

  constexpr double operator[](int axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  constexpr double& operator[](int axis) { return axis == 0 ? x : axis == 1 ? y : z; }

  friend bool operator==(Point, Point) = default;
};

constexpr Point operator+(Point a, Point b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
constexpr Point operator-(Point a, Point b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
constexpr Point operator*(double factor, Point a) {
  return {factor * a.x, factor * a.y, factor * a.z};
}
constexpr double dot(Point a, Point b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
/// In the plane: positive if `b` points to the left of `a`.
constexpr double cross(Point a, Point b) {
  return a.x * b.y - a.y * b.x;
}
constexpr Point vector_product(Point a, Point b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, cross(a, b)};
}
inline double length(Point a) {
  return std::sqrt(dot(a, a));
}
/// @pre `a` is not zero
inline Point normalized(Point a) {
  return (1 / length(a)) * a;
}

/// A batch of points, with the coordinates apart so that loops over them vectorise.
struct Points {
  std::span<const double> x;
  std::span<const double> y;
  std::span<const double> z;  ///< empty in the plane, and on a line `y` is too

  [[nodiscard]] std::size_t size() const { return x.size(); }
  [[nodiscard]] int dimension() const { return !z.empty() ? 3 : !y.empty() ? 2 : 1; }
  [[nodiscard]] std::span<const double> along(int axis) const {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
  Point operator[](std::size_t i) const {
    return {x[i], y.empty() ? 0 : y[i], z.empty() ? 0 : z[i]};
  }
};

/// A batch of one point, to which it refers.
inline Points one_point(const Point& point, int dimension) {
  return {{&point.x, 1}, {&point.y, 1}, {&point.z, dimension == 3 ? 1U : 0U}};
}

/// A batch that owns its points, in the plane or in space.
struct PointList {
  explicit PointList(int axes = 2) : dimension(axes) {}

  void add(Point point) {
    x.push_back(point.x);
    y.push_back(point.y);
    if (dimension == 3) z.push_back(point.z);
  }
  void set(std::size_t i, Point point) {
    x[i] = point.x;
    y[i] = point.y;
    if (dimension == 3) z[i] = point.z;
  }
  void resize(std::size_t count) {
    x.resize(count);
    y.resize(count);
    if (dimension == 3) z.resize(count);
  }
  void reserve(std::size_t count) {
    x.reserve(count);
    y.reserve(count);
    if (dimension == 3) z.reserve(count);
  }

  [[nodiscard]] int size() const { return static_cast<int>(x.size()); }
  [[nodiscard]] Points points() const { return {x, y, z}; }
  Point operator[](std::size_t i) const { return points()[i]; }

  int dimension;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<double> z;
};

/// A rectangle or a cuboid along the axes.
struct Box {
  Point low;
  Point high;

  /// Grows to hold the point.
  void add(Point p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  }
};

}  // namespace polyrate
