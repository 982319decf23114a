#pragma once

#include <sys/types.h>

// Nothing here allocates or takes a lock, so a keeper may call it.

namespace polyrate {

/// The parent of a process; 0 if it has none or has gone.
[[nodiscard]] pid_t parent_of(pid_t process);

/// Sends a signal to every process below this one, and wakes those that are stopped.
/// @return false, having sent none, if /proc does not show our processes
bool signal_descendants(int number);

}  // namespace polyrate
