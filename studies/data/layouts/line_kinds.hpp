#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/io/csv_records.hpp"
#include "studies/data/layouts/layouts.hpp"

// What a line of cells looks like, by itself or beside its neighbours.
namespace polyrate {

/// How many cells are not empty.
[[nodiscard]] std::size_t filled_cells(const CsvRecord& record);

/// Whether the first cell that is not empty is a number.
[[nodiscard]] bool starts_with_number(const CsvRecord& record);

/// Whether at least two cells, and half of all, are numbers.
[[nodiscard]] bool is_mostly_numbers(const CsvRecord& record);

/// Whether a line gives the units or the types of the columns: "m, -", "[m], [K]", "<dbl> <dbl>".
[[nodiscard]] bool is_units_row(const CsvRecord& record);

/// Whether a line sums up the rows above it: "mean 4.00", "Overall EOC: 2.0".
[[nodiscard]] bool is_footer(const CsvRecord& record);

/// Whether a line is words such as "h = 0.1" or "cells: 64", and so no row of a table.
[[nodiscard]] bool is_assignment(const CsvRecord& record, char separator);

/// Which of the lines above `row` is its header, if any is.
/// @param current the header of the table so far, from which a new one must stand out as a header
///                and not a title; empty if there is none
[[nodiscard]] std::optional<std::size_t> header_among(const std::vector<CsvRecord>& above,
                                                      const CsvRecord& row, const TableRow& current,
                                                      HeaderDemand demand);

}  // namespace polyrate
