#pragma once

#include "core/mesh/formats/grid.hpp"
#include "core/mesh/formats/mesh_file.hpp"

namespace polyrate {

/// Reads a file in the format that its extension, and where that is shared its first word, says.
/// Ghost cells are dropped, and each array has its full length.
/// @throws InputError naming the file, and for a format that is not read, how to convert it
[[nodiscard]] Grid parse_grid(const MeshFile& file);

// One parser per format. Each throws an InputError, and gives cells whose nodes exist.

[[nodiscard]] Grid parse_gmsh(const MeshFile& file);
[[nodiscard]] Grid parse_vtk_xml(const MeshFile& file);
[[nodiscard]] Grid parse_vtk_legacy(const MeshFile& file);
[[nodiscard]] Grid parse_xdmf(const MeshFile& file);
[[nodiscard]] Grid parse_freefem(const MeshFile& file);
[[nodiscard]] Grid parse_medit(const MeshFile& file);
[[nodiscard]] Grid parse_mfem(const MeshFile& file);
[[nodiscard]] Grid parse_triangle(const MeshFile& file);
[[nodiscard]] Grid parse_typ2(const MeshFile& file);
[[nodiscard]] Grid parse_off(const MeshFile& file);
[[nodiscard]] Grid parse_obj(const MeshFile& file);

}  // namespace polyrate
