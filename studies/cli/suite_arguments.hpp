#pragma once

#include "studies/cli/command.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// The options that `run` and `check` share: SUITE, --only and --memory.
[[nodiscard]] std::vector<Option> suite_options();

/// The suite, with only the studies that --only names.
/// @throws InputError
[[nodiscard]] Plan chosen_plan(const Arguments& arguments);

/// --memory in bytes, or by default this process's part of what is available.
/// @param processes that share the machine
[[nodiscard]] double memory_budget(const Arguments& arguments, int processes);

/// @throws InputError unless it is a positive whole number
[[nodiscard]] int ranks_per_case(const Arguments& arguments);

}  // namespace polyrate
