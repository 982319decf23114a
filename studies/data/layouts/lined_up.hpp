#pragma once

#include <optional>
#include <vector>

#include "studies/data/table.hpp"

// Between spaces a name may be several words and an empty cell leaves no trace, so words must be
// matched with columns: by their number where that settles it, and else by where they stand.
namespace polyrate {

/// Joins the words that only one space parts.
[[nodiscard]] TableRow phrases_of(const TableRow& words);

/// A name for each column of the widest row. It is empty for a data frame's index, and for a rate
/// that shares the name of its error. If nothing fits, the words come back as they are.
[[nodiscard]] TableRow names_over(const TableRow& words, const std::vector<TableRow>& rows);

/// Gives each row that can be matched with the header one cell for each name.
void line_up(std::vector<TableRow>& rows, const TableRow& header);

/// Joins the words of labels such as "method A", in the rows that are longer than the header.
void join_label_words(std::vector<TableRow>& rows, const TableRow& words);

/// The column just after a cell's last character.
[[nodiscard]] int end_of(const CsvCell& cell);

}  // namespace polyrate
