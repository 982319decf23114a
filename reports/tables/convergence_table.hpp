#pragma once

#include <cstddef>
#include <vector>

#include "core/results/results.hpp"
#include "reports/tables/table.hpp"

namespace polyrate {

/// Who a table is for: a paper has only the columns that its style asks for, while a person at a
/// screen also sees r, h and the unknowns.
enum class Audience { paper, screen };

/// The errors and rates of a judged study, with a block for each series.
[[nodiscard]] Table convergence_table(const StudyResult& study, Audience audience);

/// The same before its exponents are aligned, to build other tables from.
struct SeriesTable {
  Table table;
  std::vector<std::size_t> series;  ///< the one that each block shows
};

[[nodiscard]] SeriesTable series_table(const StudyResult& study, Audience audience);

/// The series by parameters, in the order in which those first appear, and by degree.
[[nodiscard]] std::vector<std::size_t> series_in_block_order(const StudyResult& study);

}  // namespace polyrate
