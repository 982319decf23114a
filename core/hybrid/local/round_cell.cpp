#include "core/hybrid/local/round_cell.hpp"

#include <algorithm>

#include "core/geometry/flat_face.hpp"

namespace polyrate {
namespace {

/// The second moments about the origin along two axes, as xx, xy and yy, up to a common factor.
Tensor inertia(const Polytope& cell, int first, int second) {
  Tensor sum;
  if (cell.dimension() == 2) {
    const std::vector<Point> polygon = outline(cell);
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
  for_each_triangle(cell, {}, [&](Point a, Point b, Point c) {
    const double weight = dot(a, vector_product(b, c));
    for (const Point p : {a, b, c, a + b + c}) {
      sum.xx += weight * p[first] * p[first];
      sum.xy += weight * p[first] * p[second];
      sum.yy += weight * p[second] * p[second];
    }
  });
  return sum;
}

/// Applies a linear map to the corners and the bulges.
template <class Map>
void map_vectors(Polytope& cell, const Map& map) {
  for (Point& corner : cell.corners) map(corner);
  for (Bulge& bulge : cell.bulges) std::for_each(bulge.begin(), bulge.end(), map);
}

}  // namespace

RoundCell::RoundCell(Polytope cell, std::vector<bool> turned)
    : round_(std::move(cell)), turned_(std::move(turned)), convex_(is_convex(round_)) {
  for (int i = 0; i < std::ssize(round_.bulges); ++i) real_sides_.push_back(round_.side(i));
  const double unit = 1 / side_of(measure_of(round_), dimension());
  const Point origin = round_.corners[0];
  for (Point& corner : round_.corners) corner = corner - origin;
  map_vectors(round_, [&](Point& p) { p = unit * p; });
  diameter_ = polyrate::diameter(round_);
  centre_ = centroid(round_);
  for (Point& corner : round_.corners) corner = corner - centre_;

  balance(0, 1);
  for (int sweep = 0; dimension() == 3 && sweep < 12; ++sweep) {
    if (std::max({balance(1, 2), balance(0, 2), balance(0, 1)}) < 1.05) break;
  }
}

double RoundCell::balance(int first, int second) {
  const Tensor moments = inertia(round_, first, second);
  const double angle = std::atan2(2 * moments.xy, moments.xx - moments.yy) / 2;
  const Point along{std::cos(angle), std::sin(angle)};
  map_vectors(round_, [&](Point& p) {
    const Point own{p[first], p[second]};
    // On a symmetric cell these last bits choose its quadrature points, and so the norm `max`.
    // Left to itself, a compiler fuses them on some processors only.
    p[first] = std::fma(along.x, own.x, along.y * own.y);
    p[second] = std::fma(along.x, own.y, -along.y * own.x);
  });

  // Measured again after turning, as the small moment of a slanted sliver is lost in the large.
  const Tensor principal = inertia(round_, first, second);
  const double stretch = std::sqrt(std::sqrt(principal.xx / principal.yy));
  map_vectors(round_, [&](Point& p) {
    p[first] /= stretch;
    p[second] *= stretch;
  });
  const auto follow = [&](std::array<Point, 3>& vectors, double longer, double shorter) {
    const Point one = vectors[first];
    vectors[first] = longer * (along.x * one + along.y * vectors[second]);
    vectors[second] = shorter * (along.x * vectors[second] - along.y * one);
  };
  follow(axes_, stretch, 1 / stretch);
  follow(duals_, 1 / stretch, stretch);
  return stretch;
}

FaceRule RoundCell::face_rule(int face, int degree, int rule_degree) const {
  Facet facet = round_.facet(face);
  const bool turned = !turned_.empty() && turned_[face];
  if (turned) std::reverse(facet.corners.begin() + 1, facet.corners.end());
  FaceRule rule(facet, degree, rule_degree);
  if (turned) rule.turn();
  return rule;
}

double RoundCell::face_diameter(int face) const {
  std::vector<Point> corners = round_.facet(face).corners;
  const Point origin = corners[0];
  for (Point& p : corners) {
    p = p - origin;
    p = p.x * axes_[0] + p.y * axes_[1] + p.z * axes_[2];
  }
  return polyrate::diameter(corners);
}

double RoundCell::normal_diffusion(int face, const Tensor& a) const {
  const auto density = [&](Point round_normal) {
    const Point normal = gradient_to_offset(round_normal);
    return dot(normal, a * normal) / length(normal);
  };
  if (dimension() == 3) return density(vector_area(round_.facet(face).corners));
  const FaceRule rule = face_rule(face, 0, round_.curved() ? 4 : 0);
  double sum = 0;
  for (int i = 0; i < rule.size(); ++i) {
    sum += rule.table().rule.weights[i] * density(rule.scaled_normal(i));
  }
  return sum;
}

}  // namespace polyrate
