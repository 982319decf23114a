#pragma once

#include "core/gate/order/ladder.hpp"

namespace polyrate {

/// Judges the least-squares order over all rungs, for errors that fall unevenly, as in an adaptive
/// run. A fit that hides a late stall or a blow-up does not pass.
/// @pre an order is expected, and it exceeds the tolerance
[[nodiscard]] Finding judge_fit(const Ladder& ladder, const Expectation& expected);

}  // namespace polyrate
