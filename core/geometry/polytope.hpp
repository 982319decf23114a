#pragma once

#include <vector>

#include "core/geometry/curve.hpp"
#include "core/geometry/index_lists.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {

/// The geometry of a face. In the plane that is an edge, with two corners and its normal to the
/// right; in space a flat polygon, counter-clockwise about its normal.
struct Facet {
  std::vector<Point> corners;
  Bulge bulge;  ///< of a curved edge

  /// Of the cells that it parts.
  [[nodiscard]] int dimension() const { return corners.size() == 2 ? 2 : 3; }
  /// @pre dimension() == 2
  [[nodiscard]] Curve curve() const { return {corners[0], corners[1], bulge}; }
};

/// The geometry of a cell: a counter-clockwise polygon whose sides may be curved, or a polyhedron.
/// Neither needs to be convex.
struct Polytope {
  std::vector<Point> corners;
  IndexLists faces;           ///< of a polyhedron: its corners, counter-clockwise from outside
  std::vector<Bulge> bulges;  ///< of a polygon: one for each side, or none if all are straight

  [[nodiscard]] int dimension() const { return faces.size() > 0 ? 3 : 2; }
  [[nodiscard]] bool curved() const { return !bulges.empty(); }
  [[nodiscard]] int face_count() const {
    return dimension() == 3 ? faces.size() : static_cast<int>(corners.size());
  }
  /// Of a polygon, from corner i to the next.
  [[nodiscard]] Curve side(int i) const {
    return {corners[i], corners[(i + 1) % corners.size()], curved() ? bulges[i] : Bulge()};
  }
  /// With its normal outward.
  [[nodiscard]] Facet facet(int i) const;
};

/// Calls visit(a, b, c) for a fan of signed triangles on each face, measured from `origin`.
template <class Visit>
void for_each_triangle(const Polytope& solid, Point origin, const Visit& visit) {
  for (int f = 0; f < solid.faces.size(); ++f) {
    const auto face = solid.faces[f];
    for (std::size_t i = 2; i < face.size(); ++i) {
      visit(solid.corners[face[0]] - origin, solid.corners[face[i - 1]] - origin,
            solid.corners[face[i]] - origin);
    }
  }
}

/// The polygon with straight sides.
[[nodiscard]] Polytope as_polytope(Polygon polygon);

/// The corners, with each curved side drawn as so many segments.
[[nodiscard]] std::vector<Point> outline(const Polytope& polytope, int segments = 16);

/// The area or the volume; negative if the polytope is inside out.
[[nodiscard]] double measure_of(const Polytope& polytope);
/// The length or the area.
[[nodiscard]] double measure_of(const Facet& facet);

/// The side of the square or the cube that has this measure.
[[nodiscard]] inline double side_of(double measure, int dimension) {
  return dimension == 3 ? std::cbrt(measure) : std::sqrt(measure);
}

// Where sides are curved, these four are those of the outline().
[[nodiscard]] Point centroid(const Polytope& polytope);
[[nodiscard]] double diameter(const Polytope& polytope);
[[nodiscard]] bool is_convex(const Polytope& polytope);
[[nodiscard]] Box bounding_box(const Polytope& polytope);

/// Points on the boundary may count as inside or outside.
[[nodiscard]] bool contains(const Polytope& polytope, Point point);
[[nodiscard]] double distance_to(const Facet& facet, Point point);
/// Zero inside.
[[nodiscard]] double distance_to(const Polytope& polytope, Point point);

/// A point well inside, which the centroid need not be.
[[nodiscard]] Point inner_point(const Polytope& polytope);

struct FacePoint {
  Point at;
  Point normal;  ///< of length one
};

/// The middle of an edge, or the centroid of a polygon; if that lies outside, another point.
[[nodiscard]] FacePoint middle_of(const Facet& facet);

}  // namespace polyrate
