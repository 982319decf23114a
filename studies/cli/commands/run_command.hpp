#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

[[nodiscard]] Subcommand run_command();

}  // namespace polyrate
