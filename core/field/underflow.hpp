#pragma once

namespace polyrate {

/// Norms are sums of squares, and an error whose squares underflow would pass as exact.
/// @param peak the largest value of the solution or of its error, found without squaring
/// @param coefficient about the least size of a
/// @throws SolveError if an error of round-off size could vanish from a norm over this area
void require_no_underflow(double peak, double area, double coefficient);

}  // namespace polyrate
