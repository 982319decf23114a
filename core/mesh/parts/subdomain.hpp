#pragma once

#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"
#include "core/parallel/team.hpp"

namespace polyrate {

/// For each process whose cells meet this one's, by rank, the faces between them, in an order that
/// both agree on. Empty unless the mesh is a subdomain.
[[nodiscard]] std::vector<SharedBlocks::Neighbour> shared_faces(const Mesh& mesh);

/// Adds to the value at each corner of an own cell those that other processes have at it. All of
/// the team must call it.
void add_at_shared_vertices(const Mesh& mesh, std::span<double> values);

/// The box around those that the mesh's team give. All of them must call it.
[[nodiscard]] Box joined_box(const Mesh& mesh, Box own);

}  // namespace polyrate
