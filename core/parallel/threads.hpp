#pragma once

#include <memory>

namespace polyrate {

/// The cores that this process may use, by its affinity and its control group's quota, if it is
/// one of so many `processes` that share the machine. At least 1.
[[nodiscard]] int core_count(int processes = 1);

/// Whether this process is tied to a single core, with all of that core's hardware threads, while
/// so many `processes` like it leave some of the machine idle.
[[nodiscard]] bool is_bound_to_one_core(int processes);

/// While the returned object lives, all parallel work together uses at most this many threads.
[[nodiscard]] std::shared_ptr<void> limit_threads(int count);

}  // namespace polyrate
