#pragma once

#include <functional>

#include "core/field/lagrange_field.hpp"
#include "studies/plan/mesh_level.hpp"

namespace polyrate {

/// A callback's solution at a point of a cell, its boundary included.
using CellFunction = std::function<double(int cell, double x, double y)>;

/// The function as a field on the triangles of each cell. It is called from this thread alone.
/// @throws SolveError unless it is finite, and a polynomial of this degree on each cell
[[nodiscard]] LagrangeField interpolated_field(const CellFunction& u, int degree,
                                               const CaseMesh& on);

}  // namespace polyrate
