#pragma once

#include "core/convergence/track.hpp"

namespace polyrate {

/// Judges errors that should tend to zero: by the finest pair of meshes that round-off and the
/// reference leave usable, or over k by an exponential fit.
/// @pre the track has a step
[[nodiscard]] Judgement judge_errors(const Track& track, const Expectation& expected);

}  // namespace polyrate
