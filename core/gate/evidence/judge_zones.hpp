#pragma once

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Adds the rates by zone to a judged column, and to a poor order the place where it is lost.
/// A column that passed takes the verdict of a region that a larger one hides: one whose error
/// lies under the whole domain's floor but not under its own, or steadily loses half an order.
void judge_zones(const Sequence& sequence, const Expectation& expected, Convergence& convergence);

}  // namespace polyrate
