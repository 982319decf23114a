#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "core/results/results.hpp"
#include "reports/text/rich_text.hpp"

namespace polyrate {

/// A table with its numbers formatted, ready to be set in any format.
struct Table {
  /// Columns that belong together, such as an error and its rate.
  struct Group {
    RichText title;  ///< spans the headings; may be empty
    std::vector<RichText> headings;
  };
  struct Cell {
    RichText text;
    RichText mark;  ///< ties a number to a note
  };
  using Row = std::vector<Cell>;  ///< a cell for each heading of each group
  struct Block {
    RichText title;  ///< may be empty
    std::vector<Row> rows;
  };

  RichText caption;
  std::string label;  ///< raw
  TableStyle::Rules rules = TableStyle::Rules::booktabs;
  std::vector<Group> groups;  ///< the first one tells the rows apart
  std::vector<Block> blocks;
  std::vector<Cell> notes;
  bool splits_on_screen = false;  ///< as text, it is set in parts if it is too wide

  [[nodiscard]] bool has_group_titles() const {
    return std::any_of(groups.begin(), groups.end(),
                       [](const Group& group) { return !group.title.empty(); });
  }

  /// For each column, the largest `measure` of its heading and its cells.
  template <class Measure>
  [[nodiscard]] std::vector<double> column_widths(const Measure& measure) const {
    std::vector<double> widths;
    for (const Group& group : groups) {
      for (const RichText& heading : group.headings) widths.push_back(measure(heading));
    }
    for (const Block& block : blocks) {
      for (const Row& row : block.rows) {
        for (std::size_t c = 0; c < row.size(); ++c) {
          widths[c] = std::max<double>(widths[c], measure(row[c].text));
        }
      }
    }
    return widths;
  }
};

/// The groups from `first` to before `last`, set beside group 0.
struct TablePart {
  std::size_t first = 1;
  std::size_t last = 1;

  [[nodiscard]] bool shows(std::size_t group) const {
    return group == 0 || (group >= first && group < last);
  }
};

/// Divides groups of these widths into parts no wider than `room`, if one group is not.
[[nodiscard]] std::vector<TablePart> parts_that_fit(const std::vector<double>& widths, double room);

/// Pads short exponents, so that the digits before them line up in each column.
void align_exponents(Table& table);

/// Aligned columns for a terminal, without the caption.
[[nodiscard]] std::string to_text(const Table& table);

/// A GitHub table and its notes, without the caption.
[[nodiscard]] std::string to_markdown(const Table& table);

/// A <table> and its notes, without the caption.
[[nodiscard]] std::string to_html(const Table& table);

/// A float with the given placement, or a longtable if it would not fit a page. A table that is
/// too wide is set in a smaller size, and then in parts that each repeat the first group.
[[nodiscard]] std::string to_latex(const Table& table, std::string_view placement);

}  // namespace polyrate
