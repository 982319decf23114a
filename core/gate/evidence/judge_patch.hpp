#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Judges the errors of a solution that the method must reproduce: `exact` if each is at round-off,
/// and `pass` if each is within `tolerance` times the solution's size.
/// @pre the sequence has a step
[[nodiscard]] Convergence judge_patch(const Sequence& sequence, double tolerance);

}  // namespace polyrate
