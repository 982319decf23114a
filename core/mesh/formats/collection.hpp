#pragma once

#include <filesystem>
#include <vector>

namespace polyrate {

/// The files that a ParaView collection (.pvd) lists for one time.
struct Snapshot {
  double time = 0;
  std::vector<std::filesystem::path> files;
};

/// Those of its latest time.
/// @throws InputError naming the file
[[nodiscard]] Snapshot last_snapshot(const std::filesystem::path& path);

}  // namespace polyrate
