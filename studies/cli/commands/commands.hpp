#pragma once

#include "studies/cli/command.hpp"

namespace polyrate {

// The subcommands, each from the file of its name.

[[nodiscard]] Subcommand check_command();
[[nodiscard]] Subcommand derive_command();
[[nodiscard]] Subcommand init_command();
[[nodiscard]] Subcommand list_command();
[[nodiscard]] Subcommand mesh_command();
[[nodiscard]] Subcommand rates_command();
[[nodiscard]] Subcommand report_command();
[[nodiscard]] Subcommand run_command();

// These two describe the program that they are part of, so they call for it when they run.

[[nodiscard]] Subcommand completion_command(CommandLine (*program)());
[[nodiscard]] Subcommand man_command(CommandLine (*program)());

}  // namespace polyrate
