#pragma once

#include <vector>

#include "studies/data/layouts/layouts.hpp"

namespace polyrate {

/// Whether `lower` needs the line above it to name its columns, as "error EOC error EOC" does.
[[nodiscard]] bool needs_upper_row(const TableRow& upper, const TableRow& lower);

/// One row of names out of two. A name of the upper row reaches over the cells up to the next.
/// @param by_spaces whether the rows are words, which leave no trace of an empty cell
/// @param width the number of columns
[[nodiscard]] TableRow joined_header(const TableRow& upper, const TableRow& lower, bool by_spaces,
                                     std::size_t width);

/// Gives the blocks of one header a name for each column, and no name twice. A rate is named after
/// its error, and a column that is empty or a data frame's index is dropped.
/// @param rates_may_lack_names false where a stray separator can make a column, as tabs do
/// @throws InputError if a name is repeated, or a column that may hold errors has none
void name_columns(std::vector<RowBlock>& blocks, bool rates_may_lack_names,
                  std::vector<Remark>& remarks);

}  // namespace polyrate
