#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

/// `polyrate derive`: writes a problem's data as source code or LaTeX.
[[nodiscard]] Subcommand derive_command();

}  // namespace polyrate
