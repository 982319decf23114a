#pragma once

#include <string>
#include <vector>

#include "studies/data/layouts/layouts.hpp"

namespace polyrate {

/// A cell that brings its own name, as in a log or in JSON.
struct NamedCell {
  std::string name;
  CsvCell cell;
};

/// One block, with a column for each name in the order in which they first appear. A cell that a
/// row lacks is empty.
/// @pre there is a row, and no row is empty
/// @throws InputError if a row has a name twice, or past most_csv_cells
[[nodiscard]] RowBlock block_of(const std::vector<std::vector<NamedCell>>& rows);

}  // namespace polyrate
