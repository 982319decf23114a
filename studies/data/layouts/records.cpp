#include "studies/data/layouts/records.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "studies/data/layouts/header.hpp"
#include "studies/data/layouts/line_kinds.hpp"
#include "studies/data/layouts/lined_up.hpp"
#include "studies/data/layouts/stray_lines.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// A header as it was printed, with the blocks below it.
struct Section {
  TableRow upper;  ///< empty unless the header has two rows
  TableRow names;
  std::vector<RowBlock> blocks;
  std::size_t width = 0;  ///< of the first row
  bool labelled = false;  ///< the first row starts with a word
};

int line_of(const CsvRecord& record) {
  return record.cells[0].where.line;
}

/// Fits the rows to the names, and the names to the rows.
std::vector<RowBlock> finished(Section section, char separator, std::vector<Remark>& remarks) {
  std::vector<TableRow> rows;
  for (RowBlock& block : section.blocks) {
    for (TableRow& row : block.rows) rows.push_back(std::move(row));
  }
  const bool by_spaces = separator == ' ';
  if (by_spaces) join_label_words(rows, section.names);
  std::size_t width = 0;
  for (const TableRow& row : rows) width = std::max(width, row.size());
  TableRow header = section.names;
  if (!section.upper.empty()) {
    header = joined_header(section.upper, header, by_spaces, width);
  } else if (by_spaces) {
    header = names_over(header, rows);
  }
  const CsvCell blank{.where = header[0].where};
  // A last name that reaches over a rate leaves an empty cell, which the header has lost.
  if (separator == '&' || separator == '|') header.resize(std::max(width, header.size()), blank);
  if (header.size() * rows.size() > most_csv_cells) {
    throw InputError(blank.where,
                     fmt::format("a table may have at most {} cells.", most_csv_cells));
  }
  if (by_spaces) line_up(rows, header);
  auto next = rows.begin();
  for (RowBlock& block : section.blocks) {
    block.header = header;
    for (TableRow& row : block.rows) {
      row = std::move(*next++);
      if (!by_spaces && row.size() < header.size()) {
        row.resize(header.size(), CsvCell{.where = row.back().where});
      }
      if (row.size() == header.size()) continue;
      throw InputError(
          row[0].where,
          fmt::format(
              "this row has {} cells, but the header on line {} has {}. {}", row.size(),
              blank.where.line, header.size(),
              separator == ','
                  ? "If the numbers hold commas, quote them or part the cells by semicolons."
                  : "Give each column one name and one value, or start a comment with #."));
    }
  }
  name_columns(section.blocks, separator != '\t', remarks);
  return std::move(section.blocks);
}

class BlockFinder {
 public:
  BlockFinder(char separator, HeaderDemand demand) : separator_(separator), demand_(demand) {}

  Printout find(std::vector<CsvRecord> records) {
    for (const CsvRecord& record : records) {
      if (!record.comment) labels_.insert(record.cells[0].text);
    }
    for (std::size_t i = 0; i < records.size(); ++i) {
      CsvRecord& record = records[i];
      if (record.comment) restore_label(record);
      if (!record.comment && !text_.empty() && text_.back().numbers == 0 &&
          filled_cells(text_.back()) >= 2 && is_units_row(record)) {
        stray_.add(line_of(record), Remark::Kind::passed_over, "units or types");
      } else if (!record.comment && (starts_section(record) || continues_section(record))) {
        add_row(record);
      } else if (!record.comment && sections_.empty() && starts_with_number(record) &&
                 is_mostly_numbers(record) &&
                 (i + 1 == records.size() || records[i + 1].numbers > 0)) {
        return {};  // No row of numbers may stand above the first header.
      } else {
        text_.push_back(std::move(record));
      }
    }
    if (sections_.empty()) return {};
    take_titles();
    found_.remarks = stray_.remarks();
    for (Section& section : sections_) {
      for (RowBlock& block : finished(std::move(section), separator_, found_.remarks)) {
        found_.blocks.push_back(std::move(block));
      }
    }
    found_.semicolons = separator_ == ';';
    return std::move(found_);
  }

 private:
  /// "#2,0.5,0.25" is a row where rows start with labels, unless it is one of them struck out.
  void restore_label(CsvRecord& record) const {
    const std::string& label = record.cells[0].text;
    const bool in_section = !sections_.empty() && record.cells.size() == sections_.back().width;
    const bool under_header = sections_.empty() && !text_.empty() && !text_.back().comment &&
                              text_.back().cells.size() == record.cells.size() &&
                              hint_of(text_.back().cells[0].text) == Hint::none;
    if (record.mark != "#" || record.numbers < 2 || labels_.contains(label) ||
        !(in_section ? sections_.back().labelled : under_header) || !is_label('#' + label) ||
        (looks_like_number(label) && !is_integer_text(label))) {
      return;
    }
    record.numbers -= looks_like_number(label) ? 1 : 0;
    record.cells[0].text.insert(0, "#");
    --record.cells[0].where.column;
    record.comment = false;
  }

  /// Mends the line above a row if it is a header in another form.
  void resplit_header(const CsvRecord& row) {
    CsvRecord& last = text_.back();
    if (last.numbers > 0 || !is_mostly_numbers(row)) return;
    // NumPy writes the header that it is given, whatever parts the cells.
    const bool stray_commas = separator_ == ' ' && last.text.find(',') != std::string::npos;
    for (const std::string_view breaks : {",;", " \t"}) {
      const auto names = parts_of(last.text, breaks);
      if (names.size() != row.cells.size() || !(stray_commas || last.cells.size() == 1) ||
          (last.cells.size() == 1 && !last.comment && breaks != ",;")) {
        continue;
      }
      last.cells.assign(names.size(), CsvCell{.where = last.cells[0].where});
      for (std::size_t c = 0; c < names.size(); ++c) last.cells[c].text = names[c];
      return;
    }
    // pandas prints the names of the index on a line of their own, below the others.
    if (separator_ != ' ' || text_.size() < 2) return;
    const CsvRecord& upper = text_[text_.size() - 2];
    if (last.cells[0].where.column == 1 &&
        end_of(last.cells.back()) < upper.cells[0].where.column &&
        line_of(upper) + 1 == line_of(last) && last.cells.size() < row.cells.size() &&
        !needs_upper_row(upper.cells, last.cells) &&
        last.cells.size() + upper.cells.size() >= row.cells.size()) {
      last.cells.insert(last.cells.end(), upper.cells.begin(), upper.cells.end());
      text_.erase(text_.end() - 2);
    }
  }

  bool starts_section(const CsvRecord& row) {
    if (row.numbers == 0 || is_assignment(row, separator_) ||
        tells_resolution(hint_of(row.cells[0].text))) {
      return false;
    }
    Section section{.width = row.cells.size(), .labelled = is_label(row.cells[0].text)};
    if (demand_ == HeaderDemand::no_header) {
      if (!sections_.empty() || row.numbers < 2 || !starts_with_number(row) ||
          !std::all_of(row.cells.begin(), row.cells.end(), [](const CsvCell& cell) {
            return looks_like_number(cell.text) || is_blank(cell.text);
          })) {
        return false;
      }
      for (const CsvCell& cell : row.cells) {
        section.names.push_back({fmt::format("column{}", section.names.size() + 1), cell.where});
      }
    } else {
      if (text_.empty()) return false;
      resplit_header(row);
      const auto found = header_among(
          text_, row, sections_.empty() ? TableRow{} : sections_.back().names, demand_);
      if (!found) return false;
      auto at = text_.begin() + static_cast<std::ptrdiff_t>(*found);
      section.names = at->cells;
      at = text_.erase(at);
      const TableRow phrases = phrases_of(section.names);
      const TableRow& lower = separator_ == ' ' && phrases.size() > 1 ? phrases : section.names;
      if (at != text_.begin() && needs_upper_row((at - 1)->cells, lower)) {
        section.upper = (at - 1)->cells;
        text_.erase(at - 1);
      }
    }
    sections_.push_back(std::move(section));
    return true;
  }

  [[nodiscard]] bool continues_section(const CsvRecord& row) const {
    if (sections_.empty()) return false;
    const Section& section = sections_.back();
    const std::string& first = row.cells[0].text;
    const bool as_wide = row.cells.size() == section.width;
    if (first == section.names[0].text && row.numbers == 0) return false;
    if (first.starts_with("..")) return true;  // A data frame that is cut short must be refused.
    if (is_footer(row) && !(section.labelled && as_wide && row.numbers + 1 >= section.width)) {
      return false;
    }
    const auto words = parts_of(row.text, " \t,;|");
    if (starts_with_number(row) || (!words.empty() && looks_like_number(words[0]))) return true;
    if (is_assignment(row, separator_)) return false;
    const bool is_numbered_title = row.cells.size() == 2 && is_integer_text(row.cells[1].text);
    if (!section.labelled) return as_wide && row.numbers + 1 >= section.width && !is_numbered_title;
    return separator_ == ' ' ? is_mostly_numbers(row) || (as_wide && row.numbers > 0)
                             : row.numbers > 0 || (as_wide && filled_cells(row) > 1);
  }

  void add_row(CsvRecord& row) {
    std::vector<RowBlock>& blocks = sections_.back().blocks;
    const bool titled = blocks.empty() || !text_.empty();
    if (titled || line_of(row) > last_row_line_ + 1) {
      blocks.push_back(
          {.titles = take_titles(), .seam = titled ? Seam::Kind::title : Seam::Kind::gap});
    }
    last_row_line_ = line_of(row);
    blocks.back().rows.push_back(std::move(row.cells));
  }

  /// Accounts for the lines since the last row, and gives those that may be titles.
  std::vector<std::string> take_titles() {
    std::vector<std::string> titles;
    const bool among_rows = last_row_line_ > 0;
    for (const CsvRecord& line : text_) {
      if (line.text.starts_with("sep=")) continue;
      if (line.comment && is_mostly_numbers(line) && !is_assignment(line, separator_)) {
        stray_.add(line_of(line), Remark::Kind::left_out, "a row that is commented out");
        continue;
      }
      if (among_rows && is_footer(line) &&
          line.text.find_first_of("0123456789") != std::string::npos && titles.empty() &&
          line.text.find('.') != std::string::npos) {
        stray_.add(line_of(line), Remark::Kind::passed_over, "a summary of the rows");
        continue;
      }
      if (!line.comment) stray_.add_text(line.text, line.cells[0].where, among_rows);
      const bool whole = filled_cells(line) > 1 || separator_ == ' ';
      titles.emplace_back(whole ? line.text.substr(0, line.text.find_last_not_of(separator_) + 1)
                                : line.cells.back().text);
    }
    if (!among_rows && !titles.empty()) found_.title = titles[0];
    text_.clear();
    return titles;
  }

  char separator_;
  HeaderDemand demand_;
  std::set<std::string> labels_;  ///< the first cells of the lines that are no comments
  std::vector<CsvRecord> text_;   ///< the lines since the last row
  std::vector<Section> sections_;
  int last_row_line_ = 0;
  StrayLines stray_;
  Printout found_;
};

}  // namespace

Printout blocks_of(std::vector<CsvRecord> records, char separator, HeaderDemand demand,
                   const std::string& file) {
  for (CsvRecord& record : records) {
    for (CsvCell& cell : record.cells) cell.where.file = file;
  }
  return BlockFinder(separator, demand).find(std::move(records));
}

}  // namespace polyrate
