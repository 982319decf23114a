#pragma once

#include <vector>

#include "core/results/results.hpp"

namespace polyrate {

/// A check for each column, and for each group of series that differ only in their parameters:
/// the error of the last case, relative to the solution, varies by at most the given factor.
/// An error at round-off counts as its floor. No columns means every error column.
[[nodiscard]] std::vector<Check> check_robustness(const StudyResult& study,
                                                  const Robustness& robustness);

}  // namespace polyrate
