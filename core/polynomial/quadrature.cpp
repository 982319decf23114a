#include "core/polynomial/quadrature.hpp"

#include <algorithm>
#include <array>

#include "core/polynomial/gauss.hpp"

namespace polyrate {
namespace {

/// A convex quadrilateral. A triangle repeats its first corner as its last.
using Piece = std::array<Point, 4>;

/// Adds a product rule through the bilinear map: `along` runs from corner 0 to corner 1, and
/// `across` from corner 0 to corner 3.
void add_piece(Quadrature& rule, const Piece& piece, const LineRule& along,
               const LineRule& across) {
  for (std::size_t j = 0; j < across.points.size(); ++j) {
    const Point from = piece[0] + across.points[j] * (piece[3] - piece[0]);
    const Point to = piece[1] + across.points[j] * (piece[2] - piece[1]);
    const double first = cross(to - from, piece[3] - piece[0]);
    const double last = cross(to - from, piece[2] - piece[1]);
    for (std::size_t i = 0; i < along.points.size(); ++i) {
      const double s = along.points[i];
      const Point point = from + s * (to - from);
      rule.x.push_back(point.x);
      rule.y.push_back(point.y);
      rule.weights.push_back(along.weights[i] * across.weights[j] * ((1 - s) * first + s * last));
    }
  }
}

/// The two triangles as one piece, if they share a side and their union is convex.
std::optional<Piece> joined(Polygon polygon, std::array<int, 3> a, std::array<int, 3> b) {
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) {
      if (a[i] != b[(j + 1) % 3] || a[(i + 1) % 3] != b[j]) continue;
      const Piece piece{polygon[a[i]], polygon[b[(j + 2) % 3]], polygon[b[j]],
                        polygon[a[(i + 2) % 3]]};
      if (is_convex(piece)) return piece;
    }
  }
  return std::nullopt;
}

/// A quadrilateral needs no more points than a triangle, so triangles are paired where they can be.
std::vector<Piece> convex_pieces(Polygon polygon) {
  auto triangles = triangulate(polygon);
  std::vector<Piece> pieces;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const auto own = triangles[i];
    pieces.push_back({polygon[own[0]], polygon[own[1]], polygon[own[2]], polygon[own[0]]});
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

/// Adds the graded triangle from `apex` to a side, in slices that each span a small angle.
void add_fan(Quadrature& rule, Point apex, Point from, Point to, const LineRule& radial,
             const LineRule& across) {
  if (length(to - from) <= 1.5 * distance_to_segment(apex, from, to)) {
    add_piece(rule, {apex, from, to, apex}, radial, across);
    return;
  }
  add_fan(rule, apex, from, 0.5 * (from + to), radial, across);
  add_fan(rule, apex, 0.5 * (from + to), to, radial, across);
}

/// Adds a triangle, split until each part is far from the singular points but for one that it
/// touches, and graded toward that one.
void add_graded(Quadrature& rule, const std::array<Point, 3>& triangle, int degree,
                std::span<const Point> singular, int splits_left) {
  const auto [a, b, c] = triangle;
  const double size = diameter(triangle);
  const auto apex = touched_point(triangle, singular);
  const bool crowded = std::any_of(singular.begin(), singular.end(), [&](Point point) {
    return point != apex &&
           (contains(triangle, point) || distance_to_boundary(triangle, point) < size / 2);
  });
  if (crowded && splits_left > 0) {
    const Point ab = 0.5 * (a + b);
    const Point bc = 0.5 * (b + c);
    const Point ca = 0.5 * (c + a);
    for (const std::array<Point, 3>& part :
         {std::array{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}}) {
      add_graded(rule, part, degree, singular, splits_left - 1);
    }
    return;
  }
  const LineRule& gauss = gauss_rule(degree);
  if (!apex) {
    add_piece(rule, {a, b, c, a}, gauss, gauss);
    return;
  }
  const LineRule radial = graded_rule(degree, closest_approach(*apex, size));
  for (int i = 0; i < 3; ++i) {
    const Point from = triangle[i];
    const Point to = triangle[(i + 1) % 3];
    if (cross(from - *apex, to - *apex) > 1e-9 * signed_area(triangle)) {
      add_fan(rule, *apex, from, to, radial, gauss);
    }
  }
}

}  // namespace

Quadrature polygon_quadrature(Polygon polygon, int degree) {
  const LineRule& gauss = gauss_rule(degree + 1);  // the map's Jacobian is linear
  const std::vector<Piece> pieces = convex_pieces(polygon);
  Quadrature rule;
  for (auto* values : {&rule.x, &rule.y, &rule.weights}) {
    values->reserve(pieces.size() * gauss.points.size() * gauss.points.size());
  }
  for (const Piece& piece : pieces) add_piece(rule, piece, gauss, gauss);
  return rule;
}

Quadrature graded_quadrature(Polygon polygon, int degree, std::span<const Point> singular) {
  constexpr int extra_degree = 8;
  constexpr int most_splits = 5;
  Quadrature rule;
  for (const auto [a, b, c] : triangulate(polygon)) {
    add_graded(rule, {polygon[a], polygon[b], polygon[c]}, degree + extra_degree, singular,
               most_splits);
  }
  return rule;
}

std::optional<Point> touched_point(Polygon polygon, std::span<const Point> points) {
  if (points.empty()) return std::nullopt;
  const Box box = bounding_box(polygon);
  const double size = length(box.high - box.low);
  for (const Point point : points) {
    if (length(point - polygon[0]) > 2 * size) continue;
    const double near = 1e-11 * size + 1e-15 * length(point);
    if (distance_to_boundary(polygon, point) <= near || contains(polygon, point)) return point;
  }
  return std::nullopt;
}

double closest_approach(Point singular, double size) {
  return std::max(1e-30, 1e-12 * length(singular) / size);
}

}  // namespace polyrate
