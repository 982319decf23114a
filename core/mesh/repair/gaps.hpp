#pragma once

#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/repair/sides.hpp"

namespace polyrate {

// The errors, with no place, for two cells that overlap and for two that leave a narrow gap.
[[nodiscard]] InputError overlap_error(const Mesh& mesh, int a, int b);
[[nodiscard]] InputError gap_error(const Mesh& mesh, int a, int b);

/// @param cracks whether sides may lie on each other
/// @throws InputError, with no place, naming two cells that overlap
void check_overlaps(const Mesh& mesh, const std::vector<Side>& sides, bool cracks);

/// @throws InputError, with no place, naming two cells that leave a narrow gap
void check_gaps(const Mesh& mesh, const std::vector<Side>& sides);

/// How many of the sides lie on another or just beside it, as those of a crack or a slot do.
[[nodiscard]] int count_facing_sides(const std::vector<Side>& sides);

}  // namespace polyrate
