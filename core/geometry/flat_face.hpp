#pragma once

#include <vector>

#include "core/geometry/polygon.hpp"

namespace polyrate {

// A flat face is a simple polygon in space. Its corners run counter-clockwise about its normal.

/// The normal times the area.
[[nodiscard]] Point vector_area(Polygon face);

/// Coordinates in a face's plane that keep lengths, with x along its first side.
struct FacePlane {
  explicit FacePlane(Polygon face);

  /// z is the height over the plane.
  [[nodiscard]] Point to_plane(Point point) const {
    return {dot(point - origin, first), dot(point - origin, second), dot(point - origin, normal)};
  }
  /// The points projected on the plane.
  [[nodiscard]] std::vector<Point> flattened(std::span<const Point> points) const;

  Point origin;
  Point normal;
  Point first;
  Point second;
};

/// Convex pieces that tile the face.
/// @throws InputError if it is not simple
[[nodiscard]] std::vector<Quadrilateral> face_pieces(Polygon face);

[[nodiscard]] double distance_to_face(Polygon face, Point point);

}  // namespace polyrate
