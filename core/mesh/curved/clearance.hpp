#pragma once

#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A curve that comes nearer to another side than this is said to graze it.
inline constexpr double least_clearance = 0.08;

/// For each side of a polygon, how far the curves among the other sides keep from it: as a share
/// of their length, or near a common corner as the sine of the angle. At most 1, and negative if
/// any other side crosses it.
[[nodiscard]] std::vector<double> clearances(const Polytope& polygon);

/// Whether the polygon is simple and counter-clockwise, so that it can be integrated over.
[[nodiscard]] bool is_sound_cell(const Polytope& polygon);

/// @throws InputError naming a cell that is not, or a curve on which a vertex hangs
void require_sound_cells(const Mesh& mesh);

}  // namespace polyrate
