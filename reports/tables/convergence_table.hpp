#pragma once

#include "core/results/results.hpp"
#include "reports/tables/table.hpp"

namespace polyrate {

/// Who a table is for: a paper has only the columns that its style asks for, while a person at a
/// screen also sees r, h and the unknowns.
enum class Audience { paper, screen };

/// The errors and rates of a judged study, with a block for each series.
[[nodiscard]] Table convergence_table(const StudyResult& study, Audience audience);

}  // namespace polyrate
