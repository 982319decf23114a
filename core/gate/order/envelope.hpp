#pragma once

#include "core/gate/order/ladder.hpp"

namespace polyrate {

/// Judges an error that is bounded by C h^p but has no steady rate, as at a point whose place in
/// its cell changes: error / h^p must not outgrow what the coarser levels show. Rates that turn
/// out to be steady are judged by their trend, which is stricter; so are those of a two-sided gate.
/// @pre an order is expected, and it exceeds the tolerance
[[nodiscard]] Finding judge_envelope(const Ladder& ladder, const Expectation& expected);

}  // namespace polyrate
