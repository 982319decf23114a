#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

/// `polyrate mesh`: makes or reads a mesh, prints its quality and the r that it needs, and writes
/// it.
[[nodiscard]] Subcommand mesh_command();

}  // namespace polyrate
