#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Judges errors that should tend to zero: by the expectation's rule on the meshes that round-off
/// and the reference leave usable, or over k by an exponential fit.
/// @pre the sequence has a step
[[nodiscard]] Convergence judge_errors(const Sequence& sequence, const Expectation& expected);

}  // namespace polyrate
