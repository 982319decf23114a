#pragma once

#include <string>

#include "reports/comparison/comparison.hpp"
#include "reports/tables/table.hpp"

namespace polyrate {

/// What each variant spends to reach each target error, and which gets there first. It has no
/// blocks if the study has no errors to compare.
[[nodiscard]] Table race_table(const Comparison& comparison);

/// Who is first, in a sentence or two of raw text; empty if there is nothing to compare.
[[nodiscard]] std::string race_outcome(const Comparison& comparison);

}  // namespace polyrate
