#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

/// `polyrate rates`: judges a table of errors or values from any solver.
[[nodiscard]] Subcommand rates_command();

}  // namespace polyrate
