#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

[[nodiscard]] Subcommand check_command();

}  // namespace polyrate
