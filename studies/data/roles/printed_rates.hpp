#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "studies/data/roles/facts.hpp"
#include "studies/data/roles/roles.hpp"

namespace polyrate {

/// A column that holds the rates of another.
struct PrintedRates {
  std::size_t of = 0;
  /// Our rate divided by the table's, on the finest rows. It is 1 for factors of reduction.
  double excess = 1;
};

/// Whether each number of column `c` is, to its printed digits, the order or the factor by which
/// another column falls. The order may be by h, by any count or by a halving.
/// @param series their `h` may be empty
[[nodiscard]] std::optional<PrintedRates> printed_rates(const TableFacts& facts, std::size_t c,
                                                        const std::vector<RowSeries>& series);

/// Whether each series has no rate on its coarsest row, or else on its finest.
[[nodiscard]] bool starts_without_rate(const TableFacts& facts, std::size_t c,
                                       const std::vector<RowSeries>& series);

}  // namespace polyrate
