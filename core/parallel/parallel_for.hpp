#pragma once

#include <functional>

namespace polyrate {

/// Calls body(0) to body(count - 1) on whatever threads are idle. Calls may nest.
/// If some throw, the exception of the lowest index is passed on, as in a serial loop.
void parallel_for(int count, const std::function<void(int)>& body);

}  // namespace polyrate
