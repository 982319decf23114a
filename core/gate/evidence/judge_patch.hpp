#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// A floor is an estimate, which Lagrange elements of degree 4 and up overstep. Rates can pass over
/// such a level, but a patch test has only the one, so it allows this multiple of the floor.
inline constexpr double patch_margin = 100;

/// Judges the errors of a solution that the method must reproduce: `exact` if each is at round-off,
/// and `pass` if each is within `tolerance` times the solution's size.
/// @pre the sequence has a step
[[nodiscard]] Convergence judge_patch(const Sequence& sequence, double tolerance);

}  // namespace polyrate
