#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

[[nodiscard]] Subcommand list_command();

}  // namespace polyrate
