#pragma once

#include <functional>

#include "studies/run/run.hpp"

namespace polyrate {

/// Reports to stderr: a bar with the time left on a terminal, a few plain lines in a log, and
/// nothing if `quiet`. The bar is wiped after the last case, or when the printer is destroyed.
[[nodiscard]] std::function<void(const Progress&)> progress_printer(bool quiet);

/// Whether a file descriptor is a terminal that understands escape sequences.
[[nodiscard]] bool is_terminal(int descriptor);

}  // namespace polyrate
