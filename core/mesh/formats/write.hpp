#pragma once

#include <filesystem>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Writes .vtu, .msh (2.2, text), .typ2 or .svg, by the extension. All but .typ2 keep the groups.
/// @throws InputError for another extension, or for .msh if a cell has more than four corners
/// @throws WriteError
void write_mesh(const Mesh& mesh, const std::filesystem::path& path);

}  // namespace polyrate
