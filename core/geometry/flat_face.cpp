#include "core/geometry/flat_face.hpp"

namespace polyrate {

Point vector_area(Polygon face) {
  Point twice;
  for (std::size_t i = 2; i < face.size(); ++i) {
    twice = twice + vector_product(face[i - 1] - face[0], face[i] - face[0]);
  }
  return 0.5 * twice;
}

FacePlane::FacePlane(Polygon face)
    : origin(face[0]),
      normal(normalized(vector_area(face))),
      first(normalized(face[1] - face[0] - dot(face[1] - face[0], normal) * normal)),
      second(vector_product(normal, first)) {}

std::vector<Point> FacePlane::flattened(std::span<const Point> points) const {
  std::vector<Point> flat;
  flat.reserve(points.size());
  for (const Point point : points) flat.emplace_back(to_plane(point)).z = 0;
  return flat;
}

std::vector<Quadrilateral> face_pieces(Polygon face) {
  if (face.size() == 3) return fan_of_pieces(face);
  const std::vector<Point> flat = FacePlane(face).flattened(face);
  if (is_convex(flat)) return fan_of_pieces(face);
  std::vector<Quadrilateral> pieces;
  for (const auto [a, b, c, d] : convex_pieces(flat)) {
    pieces.push_back({face[a], face[b], face[c], face[d]});
  }
  return pieces;
}

double distance_to_face(Polygon face, Point point) {
  const FacePlane plane(face);
  const Point own = plane.to_plane(point);
  return contains(plane.flattened(face), own) ? std::abs(own.z) : distance_to_boundary(face, point);
}

}  // namespace polyrate
