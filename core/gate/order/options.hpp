#pragma once

#include <string_view>

#include "core/results/verdict.hpp"

// How suites and the command line spell the choice of a rule and of the levels to judge.

namespace polyrate {

/// "trend", "fit" or "bound".
/// @throws InputError with the nearest name
[[nodiscard]] OrderRule order_rule_named(std::string_view name);

/// "3..6", or with one end left open, "3.." or "..6".
/// @throws InputError if it is anything else, or holds fewer than two levels
[[nodiscard]] Window window_named(std::string_view text);

}  // namespace polyrate
