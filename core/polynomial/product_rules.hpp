#pragma once

#include "core/geometry/pieces/fans.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"
#include "core/polynomial/gauss.hpp"
#include "core/polynomial/quadrature.hpp"

namespace polyrate {

// Products of rules on a line, mapped onto the pieces that cells are cut into.

/// Through the bilinear map: `along` runs from corner 0 to corner 1, and `across` from corner 0 to
/// corner 3. On a triangle the Jacobian vanishes with `along`.
void add_piece(Quadrature& rule, const Quadrilateral& piece, const LineRule& along,
               const LineRule& across);

/// The same with the fewest points that are exact for this degree.
void add_piece(Quadrature& rule, const Quadrilateral& piece, int degree);

/// `radial` runs from the apex, and along the side the rule is exact for this degree.
void add_fan(Quadrature& rule, const Fan& fan, const LineRule& radial, int degree);

/// `radial` runs toward the base, on which the rule is exact for this degree.
void add_solid(Quadrature& rule, const SolidPiece& piece, const LineRule& radial, int degree);

}  // namespace polyrate
