#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Judges errors or values on the steps within the expectation's window. Every step has its rate
/// and its mark, and a defect fails on any step.
/// @pre the sequence has a step
[[nodiscard]] Convergence judge_column(const Sequence& sequence, const Expectation& expected);

/// What to add to a series whose verdict has not settled. One has settled when its rates have, and
/// its last two levels agree on it; or when a column has failed so; or when no finer level can be
/// used. Only orders count, not bounds on the error.
[[nodiscard]] Remedy next_step(const StudyInfo& info, const Series& series);

}  // namespace polyrate
