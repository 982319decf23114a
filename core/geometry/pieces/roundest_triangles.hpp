#pragma once

#include <array>
#include <vector>

#include "core/geometry/polygon.hpp"

namespace polyrate {

/// For the triangulation whose worst triangle is roundest: entry i * n + j is the third corner of
/// the triangle on the chord from corner i to corner j > i. Unlike triangulate(), it uses straight
/// corners, which the neighbours need. Triangles that all have positive area cannot overlap.
/// @pre counter-clockwise
[[nodiscard]] std::vector<int> best_apexes(Polygon polygon);

/// That triangulation of a face in space, as seen along its mean normal. The triangles are indices
/// of its corners, and turn as it does.
[[nodiscard]] std::vector<std::array<int, 3>> roundest_triangles(Polygon face);

}  // namespace polyrate
