#pragma once

#include <cmath>
#include <filesystem>

namespace polyrate {

/// What this process's control group, and those above it, leave to it. Infinite where unlimited.
struct GroupAllowance {
  double bytes = HUGE_VAL;  ///< below the hard or the throttling limit, less what is in use
  double cores = HUGE_VAL;  ///< the quota of processor time
};

/// Reads control groups of either version, wherever they are mounted.
/// @param root holds proc/ and the mounts
[[nodiscard]] GroupAllowance group_allowance(const std::filesystem::path& root = "/");

}  // namespace polyrate
