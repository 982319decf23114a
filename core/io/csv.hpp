#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/io/csv_number.hpp"

namespace polyrate {

/// The largest table that we read.
inline constexpr std::size_t most_csv_bytes = std::size_t{16} << 20;
inline constexpr std::size_t most_csv_cells = 1000000;

/// One cell of a table, with its place for messages.
struct CsvCell {
  std::string text;  ///< without quotes and the spaces around it
  Location where;
};

/// A table of text. Columns with neither a name nor a value are left out.
struct CsvTable {
  std::vector<CsvCell> header;             ///< no name is empty or repeated
  std::vector<std::vector<CsvCell>> rows;  ///< at least one, each as long as the header
  std::string title;                       ///< the first line above the header, if there is one
  DecimalMark decimal_mark = DecimalMark::unknown;

  /// The index of the column with this name, in any letter case unless one matches exactly.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;

  /// The number in a cell, as parse_number() reads it: it may be NaN or infinite.
  /// @throws InputError if the cell can be read as two numbers, like 1,234, or is out of range
  [[nodiscard]] std::optional<double> try_number(const CsvCell& cell) const;

  /// @throws InputError as try_number() does, and if the cell holds no number
  [[nodiscard]] double number(const CsvCell& cell) const;
};

/// Whether a column's name says that it holds rates: "rate", "order", "eoc", "l2_rate".
[[nodiscard]] bool is_rate_name(std::string_view name);

/// Reads a table as people save it: cells between commas, semicolons, tabs, bars or spaces, with
/// quotes, comments, empty rows and a title above the header, which may itself be a comment.
/// @param text as decode_text() gives it
/// @param name the file's name, for errors
/// @throws InputError if there is no header or no row, or a row does not fit the header
[[nodiscard]] CsvTable parse_csv(std::string_view text, const std::string& name);

}  // namespace polyrate
