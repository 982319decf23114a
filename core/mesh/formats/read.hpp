#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The mesh in a .msh, .vtu, .vtk, .typ2, .off or .obj file, as checked_mesh() leaves it.
/// @throws InputError naming the file, and the line or the cell
[[nodiscard]] Mesh read_mesh(const std::filesystem::path& path);

/// As read_mesh(), for the bytes of a file called `name`.
[[nodiscard]] Mesh parse_mesh(std::string_view bytes, const std::string& name);

}  // namespace polyrate
