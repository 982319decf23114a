#pragma once

#include "core/convergence/track.hpp"

namespace polyrate {

/// Judges values that tend to an unknown limit, by Richardson extrapolation. A case's rate is the
/// order that it shows with the two before it, and it is marked if it differs from the case
/// before by round-off only. A bound applies to the estimated error of the last value.
/// @pre the track has a step
[[nodiscard]] Judgement judge_values(const Track& track, const Expectation& expected);

}  // namespace polyrate
