#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/mesh/formats/mesh_file.hpp"
#include "core/mesh/formats/read_options.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The mesh in a file of any format of docs/mesh-files.md, as checked_mesh() leaves it. Whatever
/// was changed or left out is listed in its `repairs`.
/// @throws InputError naming the file, and the line or the cell
[[nodiscard]] Mesh read_mesh(const std::filesystem::path& path, const ReadOptions& options = {});

/// As read_mesh(), for the bytes of a file called `name`.
/// @param open gives the files that this one names; without it there are none
[[nodiscard]] Mesh parse_mesh(std::string_view bytes, const std::string& name,
                              const ReadOptions& options = {}, const FileOpener& open = {});

}  // namespace polyrate
