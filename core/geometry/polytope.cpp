#include "core/geometry/polytope.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/fans.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"

namespace polyrate {
namespace {

/// The faces of a polyhedron span the full solid angle from inside, and none from outside.
bool surrounds(const Polytope& solid, Point point) {
  double half_angle = 0;
  for_each_triangle(solid, point, [&](Point a, Point b, Point c) {
    half_angle += std::atan2(dot(a, vector_product(b, c)),
                             length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                 dot(b, c) * length(a) + dot(c, a) * length(b));
  });
  return half_angle > std::numbers::pi;
}

/// Judged at the nearest point of the boundary: by the side there, or by the turn of the corner.
bool within_curves(const Polytope& polygon, Point point) {
  const int n = polygon.face_count();
  double least = std::numeric_limits<double>::infinity();
  bool inside = false;
  for (int i = 0; i < n; ++i) {
    const Curve side = polygon.side(i);
    const double t = side.nearest(point);
    const Point gap = point - side.at(t);
    if (length(gap) >= least) continue;
    least = length(gap);
    if (t > 0 && t < 1) {
      inside = cross(side.tangent(t), gap) > 0;
    } else {
      const Point in = polygon.side(t == 0 ? (i + n - 1) % n : i).tangent(1);
      const Point out = polygon.side(t == 0 ? i : (i + 1) % n).tangent(0);
      inside = cross(normalized(in) + normalized(out), gap) > 0;
    }
  }
  return inside;
}

Point mean_of(const Quadrilateral& piece) {
  return 0.25 * (piece[0] + piece[1] + piece[2] + piece[3]);
}

}  // namespace

Facet Polytope::facet(int i) const {
  if (dimension() == 2) {
    return {{corners[i], corners[(i + 1) % corners.size()]}, curved() ? bulges[i] : Bulge()};
  }
  Facet face;
  face.corners.reserve(faces[i].size());
  for (const int corner : faces[i]) face.corners.push_back(corners[corner]);
  return face;
}

Polytope as_polytope(Polygon polygon) {
  return {{polygon.begin(), polygon.end()}};
}

std::vector<Point> outline(const Polytope& polytope, int segments) {
  if (!polytope.curved()) return polytope.corners;
  std::vector<Point> points;
  for (int i = 0; i < polytope.face_count(); ++i) {
    const Curve side = polytope.side(i);
    for (int j = 0; j < (side.straight() ? 1 : segments); ++j) {
      points.push_back(side.at(1.0 * j / segments));
    }
  }
  return points;
}

double measure_of(const Polytope& polytope) {
  double sum = 0;
  if (polytope.dimension() == 3) {
    for_each_triangle(polytope, polytope.corners[0],
                      [&](Point a, Point b, Point c) { sum += dot(a, vector_product(b, c)); });
    return sum / 6;
  }
  for (int i = 0; i < std::ssize(polytope.bulges); ++i) sum += polytope.side(i).segment_area();
  return signed_area(polytope.corners) + sum;
}

double measure_of(const Facet& facet) {
  return facet.dimension() == 2 ? facet.curve().arc_length() : length(vector_area(facet.corners));
}

Point centroid(const Polytope& polytope) {
  if (polytope.curved()) return centroid(outline(polytope));
  if (polytope.dimension() == 2) return centroid(polytope.corners);
  Point moment;
  double sum = 0;
  for_each_triangle(polytope, polytope.corners[0], [&](Point a, Point b, Point c) {
    const double weight = dot(a, vector_product(b, c));
    moment = moment + weight * (a + b + c);
    sum += weight;
  });
  return polytope.corners[0] + (1 / (4 * sum)) * moment;
}

double diameter(const Polytope& polytope) {
  return polytope.curved() ? diameter(outline(polytope)) : diameter(polytope.corners);
}

bool is_convex(const Polytope& polytope) {
  if (polytope.curved()) return is_convex(outline(polytope));
  if (polytope.dimension() == 2) return is_convex(polytope.corners);
  const Box box = bounding_box(polytope);
  const double flat = 1e-9 * length(box.high - box.low);
  for (int f = 0; f < polytope.face_count(); ++f) {
    const Facet face = polytope.facet(f);
    const Point normal = normalized(vector_area(face.corners));
    for (const Point corner : polytope.corners) {
      if (dot(corner - face.corners[0], normal) > flat) return false;
    }
  }
  return true;
}

Box bounding_box(const Polytope& polytope) {
  return polytope.curved() ? bounding_box(outline(polytope)) : bounding_box(polytope.corners);
}

bool contains(const Polytope& polytope, Point point) {
  if (polytope.dimension() == 3) return surrounds(polytope, point);
  if (!polytope.curved()) return contains(polytope.corners, point);
  // A curve strays from its chord by at most twice the sum of its bulge.
  for (int i = 0; i < polytope.face_count(); ++i) {
    double stray = 0;
    for (const Point term : polytope.bulges[i]) stray += 2 * length(term);
    const Point next = polytope.corners[(i + 1) % polytope.face_count()];
    if (distance_to_segment(point, polytope.corners[i], next) < stray) {
      return within_curves(polytope, point);
    }
  }
  return contains(polytope.corners, point);
}

double distance_to(const Facet& facet, Point point) {
  if (facet.dimension() == 3) return distance_to_face(facet.corners, point);
  if (facet.bulge.empty()) return distance_to_segment(point, facet.corners[0], facet.corners[1]);
  const Curve curve = facet.curve();
  return length(point - curve.at(curve.nearest(point)));
}

double distance_to(const Polytope& polytope, Point point) {
  if (contains(polytope, point)) return 0;
  if (polytope.dimension() == 2 && !polytope.curved()) {
    return distance_to_boundary(polytope.corners, point);
  }
  double least = std::numeric_limits<double>::infinity();
  for (int f = 0; f < polytope.face_count(); ++f) {
    least = std::min(least, distance_to(polytope.facet(f), point));
  }
  return least;
}

Point inner_point(const Polytope& polytope) {
  if (polytope.dimension() == 3) {
    const std::vector<SolidPiece> pieces = solid_pieces(polytope);
    const SolidPiece& largest = *std::max_element(
        pieces.begin(), pieces.end(),
        [](const SolidPiece& a, const SolidPiece& b) { return a.volume() < b.volume(); });
    return largest.at(mean_of(largest.base), largest.swept ? 0.5 : 0.75);
  }
  if (polytope.curved()) {
    const std::vector<Fan> fans = fans_of(polytope);
    const Fan& largest = *std::max_element(
        fans.begin(), fans.end(), [](const Fan& a, const Fan& b) { return a.area() < b.area(); });
    return 0.5 * (largest.apex + largest.side.at(0.5));
  }
  const auto [i, j, k] = triangulate(polytope.corners).front();
  return centroid(std::array{polytope.corners[i], polytope.corners[j], polytope.corners[k]});
}

FacePoint middle_of(const Facet& facet) {
  if (facet.dimension() == 2) {
    const Curve curve = facet.curve();
    const Point tangent = normalized(curve.tangent(0.5));
    return {curve.straight() ? 0.5 * (curve.from + curve.to) : curve.at(0.5),
            {tangent.y, -tangent.x}};
  }
  const FacePlane plane(facet.corners);
  const std::vector<Point> flat = plane.flattened(facet.corners);
  Point middle = centroid(flat);
  if (!is_convex(flat)) middle = inner_point(as_polytope(flat));
  return {plane.origin + middle.x * plane.first + middle.y * plane.second, plane.normal};
}

}  // namespace polyrate
