#pragma once

#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Adds the children of the mesh's standard_parts() to `fine`, with their vertices and tagged
/// faces. A tetrahedron, a wedge or a hexahedron becomes eight of its kind, and a pyramid six and
/// four tetrahedra. The boundary, the tagged faces and the borders of groups stay where they are.
/// New faces may be warped.
/// @returns for each cell the number of its first child, and last the number of all
std::vector<int> add_halved_solids(const Mesh& mesh, CellList& fine);

}  // namespace polyrate
