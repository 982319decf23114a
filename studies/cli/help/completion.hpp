#pragma once

#include <string>

#include "studies/cli/command.hpp"

namespace polyrate {

// Scripts with which a shell completes the subcommands, their options and their values. Each works
// both where its shell looks for such scripts and when it is sourced.

[[nodiscard]] std::string bash_completion(const CommandLine& program);
[[nodiscard]] std::string fish_completion(const CommandLine& program);
[[nodiscard]] std::string zsh_completion(const CommandLine& program);

}  // namespace polyrate
