#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/folder_lock.hpp"

namespace polyrate {

inline constexpr const char* default_output = "results";

/// Waits, and says so, until no other run is writing into `folder`. Warns if it cannot tell.
void await_turn(FolderLock& lock, const std::filesystem::path& folder);

/// Puts an error in place of the verdict in the folder that a command line would have written its
/// reports to, unless another run is at work there. The line need not be valid.
void report_failure(const std::vector<std::string>& words, std::string_view error);

}  // namespace polyrate
