#pragma once

#include <filesystem>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Writes .vtu, .msh (2.2, text), .svg, polygons as .typ2, or polyhedra as .ele with a .node beside
/// it, by the extension. The first two keep the groups, and hold each tagged face as an element. In
/// .msh, a quadrilateral face that was split for its warp is whole again.
/// @throws InputError for another extension, or for .msh if a cell is none of Gmsh's elements
/// @throws WriteError
void write_mesh(const Mesh& mesh, const std::filesystem::path& path);

}  // namespace polyrate
