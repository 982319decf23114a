#pragma once

#include <span>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/results/mesh_census.hpp"

namespace polyrate {

/// Each region and boundary, even if it is empty, and each pair of regions that meet.
/// @param regions of each cell
/// @param boundaries of each face
[[nodiscard]] std::vector<MeshPart> mesh_parts(const Mesh& mesh, const Problem& problem,
                                               std::span<const int> regions,
                                               std::span<const int> boundaries);

}  // namespace polyrate
