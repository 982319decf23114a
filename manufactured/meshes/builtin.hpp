#pragma once

#include <vector>

#include "manufactured/meshes/family.hpp"

namespace polyrate {

// The built-in families, each from the file that makes its cells. Others reach them through
// find_family().

/// notched, heptagons, crowns, triangles, squares, hanging and tiling; cubes, tetrahedra and
/// dented.
[[nodiscard]] std::vector<MeshFamily> tiling_families();

[[nodiscard]] MeshFamily hexagons_family();
[[nodiscard]] MeshFamily voronoi_family();
[[nodiscard]] MeshFamily perturbed_family();
[[nodiscard]] MeshFamily kershaw_family();
[[nodiscard]] MeshFamily graded_family();
[[nodiscard]] MeshFamily agglomerated_family();
[[nodiscard]] MeshFamily cut_family();

}  // namespace polyrate
