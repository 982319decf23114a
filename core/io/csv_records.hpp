#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/io/csv.hpp"

namespace polyrate {

/// One line of a table, or several if a quoted cell holds line breaks.
struct CsvRecord {
  std::vector<CsvCell> cells;  ///< the last is not empty; their places name no file
  std::string_view text;       ///< as it stands in the file, without a comment's mark
  bool comment = false;
  std::string_view mark;    ///< of a comment, with a space if one follows it
  std::size_t numbers = 0;  ///< how many cells look like numbers
};

/// Splits text at `separator`, where a space stands for any run of blanks. Empty rows, ruled
/// lines and comments at the ends of rows are left out.
/// @throws InputError past most_csv_cells
[[nodiscard]] std::vector<CsvRecord> split_records(std::string_view text, char separator,
                                                   const std::string& name);

}  // namespace polyrate
