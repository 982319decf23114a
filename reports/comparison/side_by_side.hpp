#pragma once

#include "reports/comparison/comparison.hpp"
#include "reports/tables/convergence_table.hpp"

namespace polyrate {

/// The errors and rates of all variants: a group of columns for each variant, and a block for each
/// measured column of each series.
[[nodiscard]] Table side_by_side_table(const Comparison& comparison, Audience audience);

}  // namespace polyrate
