#pragma once

#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace polyrate {

/// Whether each face is on the Dirichlet boundary.
/// @param boundaries from assign_boundaries()
/// @throws InputError if a connected part of the mesh has no such face, nor a Robin face with
/// alpha > 0
[[nodiscard]] std::vector<bool> dirichlet_faces(const Mesh& mesh, const Problem& problem,
                                                std::span<const int> boundaries);

/// The same for a caller with no other use for the boundaries.
[[nodiscard]] std::vector<bool> dirichlet_faces(const Mesh& mesh, const Problem& problem);

}  // namespace polyrate
