#pragma once

#include <vector>

#include "core/results/results.hpp"
#include "studies/data/options.hpp"

namespace polyrate {

/// What each column of one series must show.
/// @param symbols the numbers that the series is grouped by
/// @throws InputError naming the option, on an unknown column, a repeat or a bad formula
[[nodiscard]] std::vector<Expectation> expectations_of(const DataOptions& options,
                                                       const std::vector<Column>& columns,
                                                       const Parameters& symbols);

/// The columns that the options name, as in NAME=FORMULA.
[[nodiscard]] std::vector<std::string> gated_names(const DataOptions& options);

}  // namespace polyrate
