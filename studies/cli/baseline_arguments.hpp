#pragma once

#include <optional>
#include <vector>

#include "studies/cli/command.hpp"

namespace polyrate {

/// --baseline, --baseline-tolerance and --save-baseline.
[[nodiscard]] std::vector<Option> baseline_options();

/// The saved run that --baseline names, if it is given.
/// @throws InputError if the file is no results.json
[[nodiscard]] std::optional<RunResults> read_baseline(const Arguments& arguments);

/// @throws InputError if it is negative, or given without a baseline
[[nodiscard]] double allowed_growth(const Arguments& arguments);

/// Does what --save-baseline asks, if it is given. A run that did not pass is warned of instead.
/// @throws WriteError
void save_baseline(const Arguments& arguments, const RunResults& results);

}  // namespace polyrate
