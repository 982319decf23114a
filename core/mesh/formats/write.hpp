#pragma once

#include <filesystem>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Writes .vtu, .msh (2.2, text), .typ2 or .svg, by the extension. The first two keep the groups,
/// and hold each tagged edge as a line element.
/// @throws InputError for another extension, or for .msh if a cell has more than four corners
/// @throws WriteError
void write_mesh(const Mesh& mesh, const std::filesystem::path& path);

}  // namespace polyrate
