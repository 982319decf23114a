#pragma once

#include "core/gate/order/ladder.hpp"

namespace polyrate {

/// Judges a ladder by the expectation's rule; with no order expected, it describes the rate. On
/// unstructured meshes the cells' mean size gives a second opinion, and the reason says so where
/// that changes the verdict.
[[nodiscard]] Finding judge_ladder(const Ladder& ladder, const Expectation& expected);

}  // namespace polyrate
