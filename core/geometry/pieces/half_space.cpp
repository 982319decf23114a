#include "core/geometry/pieces/half_space.hpp"

#include <algorithm>

namespace polyrate {
namespace {

/// The corners of a convex polygon on the plane, put in order about its normal.
std::vector<Point> in_turn(std::vector<Point> points, const HalfSpace& half) {
  Point centre;
  for (const Point point : points) centre = centre + (1.0 / points.size()) * point;
  Point first;
  for (const Point point : points) {
    if (length(point - centre) > length(first)) first = point - centre;
  }
  const Point second = vector_product(half.normal, first);
  const auto angle = [&](Point p) {
    return std::atan2(dot(p - centre, second), dot(p - centre, first));
  };
  std::sort(points.begin(), points.end(), [&](Point a, Point b) { return angle(a) < angle(b); });
  return points;
}

}  // namespace

std::vector<Point> clipped(Polygon convex, const HalfSpace& half) {
  std::vector<Point> part;
  if (std::none_of(convex.begin(), convex.end(), [&](Point p) { return half.height(p) < 0; })) {
    return part;
  }
  Point from = convex.back();
  for (const Point to : convex) {
    if (half.height(from) * half.height(to) < 0) {
      // Measured from the inner end, so that both faces along an edge get the same point.
      const Point inner = half.height(from) < 0 ? from : to;
      const Point outer = half.height(from) < 0 ? to : from;
      part.push_back(inner + half.height(inner) / (half.height(inner) - half.height(outer)) *
                                 (outer - inner));
    }
    if (half.height(to) <= 0) part.push_back(to);
    from = to;
  }
  return part;
}

ConvexSolid as_solid(const Box& box) {
  ConvexSolid solid;
  for (int axis = 0; axis < 3; ++axis) {
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    std::vector<Point> face(4, box.high);
    face[0][u] = face[3][u] = box.low[u];
    face[0][v] = face[1][v] = box.low[v];
    solid.push_back(face);
    for (Point& corner : face) corner[axis] = box.low[axis];
    solid.emplace_back(face.rbegin(), face.rend());
  }
  return solid;
}

ConvexSolid clipped(const ConvexSolid& solid, const HalfSpace& half) {
  ConvexSolid part;
  std::vector<Point> rim;
  for (const std::vector<Point>& face : solid) {
    std::vector<Point> own = clipped(face, half);
    for (const Point p : own) {
      if (half.height(p) >= 0 && std::count(rim.begin(), rim.end(), p) == 0) rim.push_back(p);
    }
    if (!own.empty()) part.push_back(std::move(own));
  }
  if (rim.size() >= 3) part.push_back(in_turn(std::move(rim), half));
  return part;
}

}  // namespace polyrate
