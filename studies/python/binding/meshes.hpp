#pragma once

#include "core/mesh/formats/grid.hpp"
#include "core/problem/problem.hpp"
#include "studies/plan/mesh_level.hpp"
#include "studies/python/binding/values.hpp"

namespace polyrate::python {

/// A case's mesh, with the problem whose regions and boundaries tag it.
struct BoundMesh {
  CaseMesh on;
  std::shared_ptr<const Problem> problem;
};

/// The grid of what cells.py makes of a user's arrays.
/// @pre its indices are in range
[[nodiscard]] Grid grid_of_arrays(const py::dict& arrays);

}  // namespace polyrate::python
