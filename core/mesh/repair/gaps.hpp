#pragma once

#include <vector>

#include "core/mesh/repair/sides.hpp"

namespace polyrate {

/// @param cracks whether sides may lie on each other
/// @throws InputError, with no place, naming two cells that overlap
void check_overlaps(const Mesh& mesh, const std::vector<Side>& sides, bool cracks);

/// @throws InputError, with no place, naming two cells that leave a narrow gap
void check_gaps(const Mesh& mesh, const std::vector<Side>& sides);

/// How many of the sides lie on another or just beside it, as those of a crack or a slot do.
[[nodiscard]] int count_facing_sides(const std::vector<Side>& sides);

}  // namespace polyrate
