#pragma once

#include "core/convergence/results.hpp"

namespace polyrate {

/// Adds checks named "baseline" to the studies of `run`. One fails where an error has grown, or a
/// value has moved, by more than the fraction `tolerance`, and where a study, series, case or
/// column of the baseline is missing from the run. Differences within round-off do not count.
/// A baseline that shares no number with the run fails.
/// @param baseline a saved run, without the studies that were left out of `run` on purpose
void compare_with_baseline(RunResults& run, const RunResults& baseline, double tolerance);

}  // namespace polyrate
