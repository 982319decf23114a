#pragma once

#include "core/gate/order/ladder.hpp"

namespace polyrate {

/// Judges the finest rate in the light of those before it. It fails only if neither finer levels
/// nor other meshes are likely to mend it, and passes only if it is no accident. A pass or a
/// failure has a remedy too, for as long as one more level could overturn it.
/// @pre an order is expected, and it exceeds the tolerance
[[nodiscard]] Finding judge_trend(const Ladder& ladder, const Expectation& expected);

/// Whether no method of this order would show this rate.
/// @param earlier the rate before it, if any: one that holds steady may be believed
[[nodiscard]] bool is_implausible(double rate, double order, std::optional<double> earlier);

}  // namespace polyrate
