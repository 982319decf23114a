#pragma once

#include <optional>

#include "core/mesh/mesh.hpp"

// An edge with one cell lies on the boundary, or on a nonconforming border: a line where cells meet
// without sharing their vertices. Such borders are closed as far as the rounding of coordinates
// explains them.

namespace polyrate {

/// The cells with one vertex wherever such a border has several; empty if nothing changes.
[[nodiscard]] std::optional<CellList> with_near_vertices_joined(const Mesh& mesh);

/// The cells with each vertex that lies on an edge added to it; empty if nothing changes.
[[nodiscard]] std::optional<CellList> with_hanging_vertices(const Mesh& mesh);

/// @throws InputError, with no place, naming two cells that overlap or that leave a narrow gap
void check_boundary(const Mesh& mesh);

}  // namespace polyrate
