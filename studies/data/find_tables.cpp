#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "studies/data/layouts/layouts.hpp"
#include "studies/data/names.hpp"
#include "studies/data/titles.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_columns = 500;

/// A log that was saved from a terminal keeps the codes that set its colours.
std::string without_colours(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t end =
        text.substr(at, 2) == "\x1b[" ? text.find_first_not_of("0123456789;", at + 2) : at;
    if (end > at && end < text.size() && text[end] == 'm') {
      at = end;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// Tries the layouts that mark themselves first, and the loosest last.
Printout printout_of(const DataFile& file) {
  if (file.text.find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError(Location{file.name}, "the file is empty.");
  }
  using Layout = Printout (*)(const DataFile&);
  for (const Layout read : std::initializer_list<Layout>{
           read_json_table, read_tecplot, read_latex,
           [](const DataFile& f) { return read_delimited(f, HeaderDemand::known_names); },
           [](const DataFile& f) { return read_delimited(f, HeaderDemand::any_names); }, read_log,
           [](const DataFile& f) { return read_delimited(f, HeaderDemand::no_header); }}) {
    if (Printout found = read(file); !found.blocks.empty()) return found;
  }
  throw InputError(Location{file.name},
                   "found no table. It needs a line of column names, such as 'h,error', and rows "
                   "of numbers below it.");
}

bool is_zero_text(const std::string& text) {
  return is_placeholder(text) && text.find('0') != std::string::npos;
}

/// MOOSE writes a row for time 0, before it has computed any error.
void drop_row_of_zeros(RowBlock& block, std::vector<Remark>& remarks) {
  if (block.rows.size() < 2 || block.seam != Seam::Kind::title) return;
  const TableRow& row = block.rows[0];
  bool at_start = false;
  bool has_size = false;
  for (std::size_t c = 0; c < row.size(); ++c) {
    const Hint hint = hint_of(block.header[c].text);
    if (is_zero_text(row[c].text)) {
      at_start = at_start || is_clock_name(block.header[c].text);
    } else if (tells_resolution(hint) || hint == Hint::count) {
      has_size = true;
    } else {
      return;
    }
  }
  if (has_size && !at_start) return;
  remarks.push_back({Remark::Kind::passed_over, fmt::format("line {}", row[0].where.line),
                     "a first row of zeros"});
  block.rows.erase(block.rows.begin());
}

/// Whether the rows follow one run on one mesh, so that only the last is its result.
bool is_history(const Printout& found) {
  const RowBlock& first = found.blocks[0];
  bool has_clock = false;
  for (std::size_t c = 0; c < first.header.size(); ++c) {
    std::set<std::string_view> texts;
    std::size_t count = 0;
    for (const RowBlock& block : found.blocks) {
      if (block.header.size() != first.header.size()) return false;
      for (const TableRow& row : block.rows) texts.insert(row[c].text);
      count += block.rows.size();
    }
    const std::string& name = first.header[c].text;
    const Hint hint = hint_of(name);
    const std::string& top = first.rows[0][c].text;
    const bool parts_rows =
        (tells_resolution(hint) && hint != Hint::time_step) || key_of(name) == "n" ||
        is_label(top) || ((hint == Hint::degree || hint == Hint::setting) && is_integer_text(top));
    // A step that is cut short, or adapts, does not make the rows a study of their own.
    const bool refines_time = hint == Hint::time_step && texts.size() == count;
    if ((parts_rows || refines_time) && texts.size() > 1) return false;
    has_clock = has_clock || (is_clock_name(name) && texts.size() == count);
  }
  return has_clock;
}

void keep_last_row(Printout& found) {
  found.blocks.erase(found.blocks.begin(), found.blocks.end() - 1);
  std::vector<TableRow>& rows = found.blocks[0].rows;
  rows.erase(rows.begin(), rows.end() - 1);
  found.remarks.push_back({Remark::Kind::left_out,
                           fmt::format("the rows above line {}", rows[0][0].where.line),
                           "the file is one level, whose result is its last row"});
}

/// Puts a block's columns in the order of `header`, if it has just those.
bool match_columns(RowBlock& block, const TableRow& header) {
  if (block.header.size() != header.size()) return false;
  std::vector<std::size_t> order;
  for (const CsvCell& name : header) {
    const auto found = std::find_if(block.header.begin(), block.header.end(),
                                    [&](const CsvCell& own) { return own.text == name.text; });
    if (found == block.header.end()) return false;
    order.push_back(found - block.header.begin());
  }
  for (TableRow& row : block.rows) {
    TableRow cells;
    for (const std::size_t c : order) cells.push_back(std::move(row[c]));
    row = std::move(cells);
  }
  block.header = header;
  return true;
}

std::vector<std::vector<RowBlock>> by_header(std::vector<RowBlock> blocks) {
  std::vector<std::vector<RowBlock>> sets;
  for (RowBlock& block : blocks) {
    if (block.header.size() > most_columns) {
      throw InputError(block.header[most_columns].where,
                       fmt::format("a table may have at most {} columns.", most_columns));
    }
    auto set = std::find_if(sets.begin(), sets.end(),
                            [&](auto& other) { return match_columns(block, other[0].header); });
    (set == sets.end() ? sets.emplace_back() : *set).push_back(std::move(block));
  }
  return sets;
}

DecimalMark decimal_mark_of(const DataTable& table, bool semicolons) {
  DecimalMark mark = DecimalMark::unknown;
  bool has_comma = false;
  for (const TableRow& row : table.rows) {
    for (const CsvCell& cell : row) {
      mark = mark_after(mark, cell.text);
      has_comma |= cell.text.find(',') != std::string::npos && looks_like_number(cell.text);
    }
  }
  // Spreadsheets turn to semicolons where the comma is the decimal mark.
  return mark == DecimalMark::unknown && semicolons && has_comma ? DecimalMark::comma : mark;
}

/// Papers and data frames give a degree or a label only on the first of its rows.
void fill_down(DataTable& table) {
  for (std::size_t c = 0; c + 2 < table.header.size(); ++c) {
    const std::string& top = table.rows[0][c].text;
    const Hint hint = hint_of(table.header[c].text);
    if (!is_label(top) && !(hint == Hint::setting && !top.empty()) &&
        !(hint == Hint::degree && is_integer_text(top))) {
      return;
    }
    bool filled = false;
    for (std::size_t r = 1; r < table.rows.size(); ++r) {
      if (!table.rows[r][c].text.empty()) continue;
      table.rows[r][c].text = table.rows[r - 1][c].text;
      filled = true;
    }
    if (filled) {
      table.remarks.push_back({Remark::Kind::passed_over, "the empty cells of " + table.name_of(c),
                               "each stands for the one above it"});
    }
  }
}

DataTable table_of(const std::vector<RowBlock>& blocks, bool semicolons) {
  DataTable table{{blocks[0].header}};
  std::string title;
  for (const RowBlock& block : blocks) {
    if (block.seam == Seam::Kind::title) title = block.titles.empty() ? "" : block.titles.back();
    for (const TableRow& row : block.rows) {
      table.rows.push_back(row);
      table.seams.push_back({&row == block.rows.data() ? block.seam : Seam::Kind::none, title});
    }
  }
  table.decimal_mark = decimal_mark_of(table, semicolons);
  fill_down(table);
  add_title_columns(table, blocks);
  return table;
}

}  // namespace

std::vector<DataTable> find_tables(const std::vector<DataFile>& files) {
  Printout all;
  for (const DataFile& file : files) {
    Printout found = printout_of({file.name, without_colours(file.text)});
    for (RowBlock& block : found.blocks) drop_row_of_zeros(block, found.remarks);
    const bool several = files.size() > 1;
    const bool one_row = found.blocks.size() == 1 && found.blocks[0].rows.size() == 1;
    if (several && !one_row && is_history(found)) keep_last_row(found);
    for (std::vector<RowBlock>& blocks : by_header(std::move(found.blocks))) {
      join_norm_blocks(blocks);
      if (several && blocks[0].titles.empty()) blocks[0].titles = {file.name};
      for (RowBlock& block : blocks) all.blocks.push_back(std::move(block));
    }
    for (Remark& remark : found.remarks) {
      if (several) remark.subject = fmt::format("{}, {}", file.name, remark.subject);
      all.remarks.push_back(remark);
    }
    if (!several) all.title = found.title;
    all.semicolons = all.semicolons || found.semicolons;
  }
  std::vector<DataTable> tables;
  for (const std::vector<RowBlock>& blocks : by_header(std::move(all.blocks))) {
    tables.push_back(table_of(blocks, all.semicolons));
  }
  if (tables[0].seams[0].title == tables[0].seams.back().title) tables[0].title = all.title;
  tables[0].remarks.insert(tables[0].remarks.begin(), all.remarks.begin(), all.remarks.end());
  return tables;
}

}  // namespace polyrate
