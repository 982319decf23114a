#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

/// `polyrate report`: the reports of a saved run, without solving.
[[nodiscard]] Subcommand report_command();

}  // namespace polyrate
