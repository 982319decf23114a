#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/problem/problem.hpp"
#include "core/results/mesh_census.hpp"

namespace polyrate {

/// How a problem lies on a mesh.
struct Fit {
  std::vector<MeshPart> parts;
  std::vector<std::string> warnings;
};

/// Checks a problem against the mesh that it is solved on. Each region, boundary and given jump
/// must select something, unless the mesh leaves that part of the domain out; the solution must be
/// unique; and boundary data given beside u must agree with it.
/// @param regions of each cell
/// @throws InputError with a line for each mistake
[[nodiscard]] Fit check_fit(const Mesh& mesh, const Problem& problem, std::span<const int> regions);

}  // namespace polyrate
