#pragma once

#include <vector>

#include "core/io/csv_records.hpp"
#include "studies/data/layouts/layouts.hpp"

namespace polyrate {

/// Sorts lines that are already split into cells: headers, rows, titles, footers and other text.
/// A line that may be a row is taken for one, so that a bad row is refused and not lost.
/// @param separator what parted the cells; a space stands for any run of blanks
/// @return no blocks if no header meets the demand
/// @throws InputError if a row does not fit its header
[[nodiscard]] Printout blocks_of(std::vector<CsvRecord> records, char separator,
                                 HeaderDemand demand, const std::string& file);

}  // namespace polyrate
