#pragma once

#include <memory>

namespace polyrate {

/// The cores that this process may use.
[[nodiscard]] int core_count();

/// While the returned object lives, all parallel work together uses at most this many threads.
[[nodiscard]] std::shared_ptr<void> limit_threads(int count);

}  // namespace polyrate
