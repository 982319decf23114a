#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Judges values that tend to an unknown limit, by Richardson extrapolation. A case's rate is the
/// order that it shows with the two before it, and it is marked if it differs from the case
/// before by round-off only. A bound applies to the estimated error of the last value.
/// Values that were rounded for printing prove no more than their digits can.
/// @pre the sequence has a step
[[nodiscard]] Convergence judge_values(const Sequence& printed, const Expectation& expected);

}  // namespace polyrate
