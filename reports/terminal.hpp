#pragma once

#include <string>

#include "core/results/results.hpp"

namespace polyrate {

/// How much terminal_report() says, and whether with ANSI colours.
struct TerminalStyle {
  bool colour = false;
  bool quiet = false;  ///< only what went wrong, and the closing summary
};

/// The tables, the verdicts and a closing summary of a judged run.
[[nodiscard]] std::string terminal_report(const RunResults& results, TerminalStyle style);

}  // namespace polyrate
