#pragma once

#include "core/results/results.hpp"

namespace polyrate {

/// Adds a check to `run` for each series of the baseline. It fails where an error has grown by
/// more than the fraction `tolerance`, and where a study, series, case or column of the baseline
/// is missing from the run. The error of a value is its distance from the baseline's limit; with
/// no limit, the value itself may move by `tolerance`. Differences within round-off do not count.
/// A baseline that shares no number with the run fails, and an error far below it is warned of.
/// Cases are matched by level, or by size in a table of outside data.
/// @param baseline a saved run, without the studies that were left out of `run` on purpose
void compare_with_baseline(RunResults& run, const RunResults& baseline, double tolerance);

}  // namespace polyrate
