#pragma once

#include <string>

#include "studies/data/options.hpp"

namespace polyrate {

/// "sort", "split" or "last".
/// @throws InputError with the nearest name
[[nodiscard]] RoleChoices::Rows rows_named(const std::string& word);

/// @param rule_given whether the user has named the rule
/// @throws InputError for a number out of range, or options that make no sense together
void check_options(const DataOptions& options, bool rule_given);

}  // namespace polyrate
