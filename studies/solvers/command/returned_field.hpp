#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/field/lagrange_element.hpp"
#include "core/mesh/formats/grid.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {

/// An outside solver's solution, on cells of its own choice.
struct OutsideField {
  Mesh mesh;
  std::vector<Element> elements;  ///< one per cell, like the next
  std::vector<int> regions;
};

/// The array `name` of a grid as a field: nodal values on triangles and quadrilaterals of any
/// degree, or one value on each polygon. Lines and vertices are passed over.
/// @param mesh the mesh that the solver was given, with the region of each cell in `regions`
/// @throws InputError, with no place, if the array is missing, not finite or not scalar, or if the
/// cells
///         do not cover each region once
[[nodiscard]] OutsideField field_of(const Grid& grid, const std::string& name, const Mesh& mesh,
                                    std::span<const int> regions);

/// Zero on the given cells: its errors are the norms of the exact solution.
[[nodiscard]] OutsideField zero_field(const Mesh& mesh, std::span<const int> regions);

}  // namespace polyrate
