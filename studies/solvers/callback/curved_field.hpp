#pragma once

#include "studies/solvers/callback/interpolation.hpp"

namespace polyrate {

/// A scalar function as one polynomial on each cell of a mesh with curved edges, which triangles
/// cannot tile. Where a cell is not convex, the function is also read just outside it.
/// @throws SolveError as Interpolator does
[[nodiscard]] LagrangeField curved_field(const CellFunction& u, int degree, const CaseMesh& on);

}  // namespace polyrate
