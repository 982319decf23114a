#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

/// `polyrate init`: writes a commented starter suite.
[[nodiscard]] Subcommand init_command();

}  // namespace polyrate
