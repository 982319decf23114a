#pragma once

#include <optional>
#include <vector>

#include "core/mesh/repair/sides.hpp"

// Where a large cell meets several small ones, as in an octree. Each function gives the repaired
// cells, with a line among their repairs, or nothing if nothing changes.

namespace polyrate {

/// Adds each vertex that lies on one of these sides to all faces along it.
/// @param join if false, only where the cells beyond the side share both of its ends
[[nodiscard]] std::optional<CellList> with_hanging_edges(const Mesh& mesh,
                                                         const std::vector<Side>& sides, bool join);

/// Replaces each face that several faces of other cells fill, up to its very edges, by those.
[[nodiscard]] std::optional<CellList> with_hanging_faces(const Mesh& mesh,
                                                         const std::vector<Side>& sides);

}  // namespace polyrate
