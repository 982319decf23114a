#pragma once

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"

namespace polyrate {

/// Reads `dt` and `time` into each series.
/// @pre the series have their problems, if those are sound
void read_time_steps(const Section& keys, StudyPlan& study);

}  // namespace polyrate
