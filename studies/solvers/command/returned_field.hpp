#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/field/lagrange_field.hpp"
#include "core/mesh/formats/grid.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The array `name` of a grid as a field: nodal values on triangles and quadrilaterals of any
/// degree, or one value on each polygon or polyhedron. Cells of a lower dimension are passed over.
/// @param mesh the mesh that the solver was given, with the region of each cell in `regions`
/// @throws InputError, with no place, if the array is missing, not finite or not scalar, or if
///         the cells do not cover each region once
[[nodiscard]] LagrangeField field_of(const Grid& grid, const std::string& name, const Mesh& mesh,
                                     std::span<const int> regions);

}  // namespace polyrate
