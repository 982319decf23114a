#pragma once

#include <array>
#include <vector>

#include "core/geometry/polytope.hpp"

namespace polyrate {

/// A convex base, joined to an apex behind it, or swept backward along a vector.
struct SolidPiece {
  Quadrilateral base;
  Point apex;  ///< if swept, the vector
  bool swept = false;

  /// On the line through a point of the base, which it meets at t = 1.
  [[nodiscard]] Point at(Point on_base, double t) const {
    return swept ? on_base + (1 - t) * apex : apex + t * (on_base - apex);
  }
  [[nodiscard]] double volume() const;
};

/// Pieces that tile a polyhedron and stay inside it: few for a prism, or for one that a corner or
/// the centroid sees whole.
/// @throws InputError if a face is not simple, or the faces enclose no volume
[[nodiscard]] std::vector<SolidPiece> solid_pieces(const Polytope& polyhedron);

using Tetrahedron = std::array<Point, 4>;

/// The same pieces cut further, each with its first three corners counter-clockwise as the fourth
/// sees them. Their faces need not match.
[[nodiscard]] std::vector<Tetrahedron> tetrahedra_of(const Polytope& polyhedron);

[[nodiscard]] Polytope as_polyhedron(const Tetrahedron& tetrahedron);

}  // namespace polyrate
