#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Gives values their least-squares uncertainty, and their verdict by it: the expected order is
/// held against the fitted one, and a bound against the last value's uncertainty. Too few values
/// are inconclusive even if nothing is gated, since what was asked for cannot be given.
/// @param finest what the three finest values alone say of the order
/// @param convergence has its marks and rates
void judge_uncertainty(const Sequence& sequence, const Expectation& expected,
                       const Judgement& finest, Convergence& convergence);

}  // namespace polyrate
