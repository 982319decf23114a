#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/csv.hpp"
#include "core/results/remark.hpp"

namespace polyrate {

using TableRow = std::vector<CsvCell>;

/// What stands between a row and the one above it.
struct Seam {
  enum class Kind { none, gap, title };  ///< a repeated header counts as a title

  Kind kind = Kind::none;
  std::string title;  ///< the last one above the row, however far
};

/// Someone's results under one header, whatever their layout was. No column has a role yet.
struct DataTable : CsvTable {
  std::vector<Seam> seams;          ///< one per row
  std::vector<std::size_t> groups;  ///< the columns made of titles and of the names of files
  std::vector<Remark> remarks;      ///< on the lines that are no rows

  /// A column's name as the reports show it.
  [[nodiscard]] std::string name_of(std::size_t column) const;

  /// Adds a column at the left.
  /// @param texts one per row
  void prepend(const std::string& name, const std::vector<std::string>& texts, bool is_group);
};

/// A file's name, for errors, and its text as decode_text() gives it.
struct DataFile {
  std::string name;
  std::string text;
};

/// The first step of reading: finds the rows, and gathers them into a table for each header.
/// A file that holds one level gives its last row.
/// @return at least one table
/// @throws InputError if a file holds no table, or a line that may be a row does not fit
[[nodiscard]] std::vector<DataTable> find_tables(const std::vector<DataFile>& files);

/// A cell's text without the apostrophe that keeps a spreadsheet from reading it as a formula.
[[nodiscard]] std::string text_of(const CsvCell& cell);

/// Whether a cell is empty or a dash.
[[nodiscard]] bool is_blank(std::string_view text);

/// Whether a cell holds what codes print where there is no rate yet: nothing, a dash, 0 or NaN.
[[nodiscard]] bool is_placeholder(std::string_view text);

/// Whether the text names something, and does not stand for a number that is missing.
[[nodiscard]] bool is_label(std::string_view text);

/// Whether the text is nothing but digits.
[[nodiscard]] bool is_integer_text(std::string_view text);

}  // namespace polyrate
