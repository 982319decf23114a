#pragma once

#include <vector>

#include "core/problem/problem.hpp"

namespace polyrate {

/// Whether each edge is on the Dirichlet boundary.
/// @throws InputError if a connected part of the mesh has no such edge
[[nodiscard]] std::vector<bool> dirichlet_edges(const Mesh& mesh, const Problem& problem);

}  // namespace polyrate
