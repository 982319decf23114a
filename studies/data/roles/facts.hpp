#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "studies/data/names.hpp"
#include "studies/data/table.hpp"

namespace polyrate {

/// What can be said of one column by itself.
struct ColumnFacts {
  std::string name;
  std::string key;  ///< key_of(name)
  Hint hint = Hint::none;
  std::vector<double> numbers;  ///< one per row; NaN where there is none
  bool whole = true;            ///< every cell is a whole number from 0 up
  bool integers = true;         ///< and is printed as one
  bool labels = true;           ///< every cell is a word
  bool varies = false;
  bool taken = false;  ///< it has a role
};

/// The columns of a table while they are given their roles.
class TableFacts {
 public:
  /// @throws InputError if a number can be read in two ways
  explicit TableFacts(const DataTable& data);

  [[nodiscard]] ColumnFacts& operator[](std::size_t c) { return columns_[c]; }
  [[nodiscard]] const ColumnFacts& operator[](std::size_t c) const { return columns_[c]; }

  /// The columns that have no role yet, and this hint if one is given.
  [[nodiscard]] std::vector<std::size_t> open(std::optional<Hint> hint = std::nullopt) const;

  /// The p in y = C x^p: the median over the neighbouring rows that no title, label or degree
  /// parts. Empty if x never changes between such rows.
  [[nodiscard]] std::optional<double> power(std::size_t y, std::size_t x) const;

  /// How many different rows these columns make.
  [[nodiscard]] std::size_t distinct(const std::vector<std::size_t>& columns) const;

  /// How far printing may have moved the number in a cell, as a share of it.
  [[nodiscard]] double rounding(std::size_t row, std::size_t c) const;

  /// An error at a column's name.
  [[nodiscard]] InputError refusal(std::size_t c, const std::string& message) const;

  /// A column's name as one word of a shell's command line.
  [[nodiscard]] std::string argument(std::size_t c) const;

  const DataTable& table;
  bool ours = false;  ///< the table is a STUDY.csv, where the parameters stand before k

 private:
  std::vector<ColumnFacts> columns_;
  std::vector<std::optional<std::size_t>> previous_;  ///< each row's neighbour, for power()
};

/// Whether the number is a whole one from 0 up.
[[nodiscard]] bool is_whole(double number);

}  // namespace polyrate
