#include "studies/data/layouts/named_cells.hpp"

#include <map>

#include <fmt/format.h>

namespace polyrate {

RowBlock block_of(const std::vector<std::vector<NamedCell>>& rows) {
  RowBlock block;
  std::map<std::string, std::size_t> columns;
  for (const auto& row : rows) {
    for (const auto& [name, cell] : row) {
      if (columns.emplace(name, columns.size()).second) {
        block.header.push_back({name.empty() ? "column1" : name, cell.where});
      }
    }
  }
  if (columns.size() * rows.size() > most_csv_cells) {
    throw InputError(block.header[0].where,
                     fmt::format("a table may have at most {} cells.", most_csv_cells));
  }
  for (const auto& row : rows) {
    TableRow& cells = block.rows.emplace_back(columns.size(), CsvCell{.where = row[0].cell.where});
    for (const auto& [name, cell] : row) {
      CsvCell& place = cells[columns[name]];
      if (!place.text.empty()) {
        throw InputError(cell.where,
                         fmt::format("{} is given twice for one size, first on line {}. Give each "
                                     "result a name of its own.",
                                     name, place.where.line));
      }
      place = cell;
    }
  }
  return block;
}

}  // namespace polyrate
