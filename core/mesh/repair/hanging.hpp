#pragma once

#include <optional>
#include <vector>

#include "core/mesh/repair/sides.hpp"

namespace polyrate {

/// Whether `other` starts at a vertex that hangs on `side`.
[[nodiscard]] bool starts_on(const Mesh& mesh, const Side& other, const Side& side);

/// The polygons with each vertex that lies on one of these sides added to it, which is listed among
/// the repairs; empty if nothing changes.
/// @param join if false, only where the cells beyond the side share both of its ends
[[nodiscard]] std::optional<CellList> with_hanging_vertices(const Mesh& mesh,
                                                            const std::vector<Side>& sides,
                                                            bool join);

}  // namespace polyrate
