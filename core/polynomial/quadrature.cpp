#include "core/polynomial/quadrature.hpp"

#include "core/geometry/flat_face.hpp"
#include "core/polynomial/product_rules.hpp"

namespace polyrate {

Quadrature polygon_quadrature(Polygon polygon, int degree) {
  const LineRule& gauss = gauss_rule(degree + 1);  // the map's Jacobian is linear
  // A quadrilateral needs no more points than a triangle.
  const auto pieces = convex_pieces(polygon);
  Quadrature rule;
  rule.reserve(pieces.size() * gauss.points.size() * gauss.points.size());
  rule.weights.reserve(rule.x.capacity());
  for (const auto [a, b, c, d] : pieces) {
    add_piece(rule, {polygon[a], polygon[b], polygon[c], polygon[d]}, gauss, gauss);
  }
  return rule;
}

Quadrature cell_quadrature(const Polytope& cell, int degree) {
  Quadrature rule(cell.dimension());
  if (cell.dimension() == 3) {
    for (const SolidPiece& piece : solid_pieces(cell)) {
      add_solid(rule, piece, radial_rule(degree, piece.swept ? 0 : 2), degree);
    }
    return rule;
  }
  if (!cell.curved()) return polygon_quadrature(cell.corners, degree);
  for (const Fan& fan : fans_of(cell)) add_fan(rule, fan, radial_rule(degree, 1), degree);
  return rule;
}

Quadrature face_quadrature(Polygon face, int degree) {
  Quadrature rule(3);
  for (const Quadrilateral& piece : face_pieces(face)) add_piece(rule, piece, degree);
  return rule;
}

}  // namespace polyrate
