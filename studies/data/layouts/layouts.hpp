#pragma once

#include <string>
#include <vector>

#include "studies/data/table.hpp"

// Each layout reads one way of printing results. It gives no blocks if the file is not of its
// kind, and throws InputError if it is but cannot be read whole.
namespace polyrate {

/// Rows that follow each other with nothing between them.
struct RowBlock {
  TableRow header;                  ///< no name is empty or repeated
  std::vector<TableRow> rows;       ///< at least one, each as long as the header
  std::vector<std::string> titles;  ///< the lines of text since the last block
  Seam::Kind seam = Seam::Kind::title;
};

/// What a layout found in a file.
struct Printout {
  std::vector<RowBlock> blocks;
  std::vector<Remark> remarks;
  std::string title;
  bool semicolons = false;  ///< part the cells, which speaks for a decimal comma
};

/// What a line must show to be taken for the first header.
enum class HeaderDemand {
  known_names,  ///< a name such as h or error, which tells results from a log's other tables
  any_names,
  no_header,
};

/// Cells between tabs, semicolons, bars, commas or spaces: CSV, Markdown, org, box-drawn and
/// lined-up tables, and printed data frames.
[[nodiscard]] Printout read_delimited(const DataFile& file, HeaderDemand demand);

/// Every `tabular` of a LaTeX file, or bare rows of one.
[[nodiscard]] Printout read_latex(const DataFile& file);

/// Tecplot's ASCII point format, with a block for each zone.
[[nodiscard]] Printout read_tecplot(const DataFile& file);

/// JSON and JSON Lines, by rows or by columns.
[[nodiscard]] Printout read_json_table(const DataFile& given);

/// A log of `name=value` or `name: value`, with a row for each time that it gives the size.
[[nodiscard]] Printout read_log(const DataFile& file);

}  // namespace polyrate
