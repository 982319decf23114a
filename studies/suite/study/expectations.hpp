#pragma once

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"

namespace polyrate {

/// Which parts of a study were read as the suite meant them. A check that rests on another part
/// is left out, as it would only repeat that part's mistake.
struct Soundness {
  bool series = true;
  bool columns = true;
};

/// Reads what the gate asks of a study: `expect`, `tolerance`, `max_error`, `two_sided`,
/// `overrides`, `robustness` and `expect_failure`; and `target_error`.
/// @pre the study's series and columns are read
void read_expectations(const Section& keys, Soundness sound, StudyPlan& study);

}  // namespace polyrate
