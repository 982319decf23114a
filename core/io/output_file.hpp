#pragma once

#include <filesystem>
#include <string_view>

namespace polyrate {

/// Replaces the file in one step, creating its folders: a reader, or a rerun after a crash, sees
/// the old content or the new and never a part.
/// @throws WriteError naming the file and the cause
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace polyrate
