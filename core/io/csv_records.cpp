#include "core/io/csv_records.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/text/utf8.hpp"

namespace polyrate {
namespace {

/// The length of the mark that makes a line a comment, or 0.
std::size_t comment_mark(std::string_view line) {
  // A spreadsheet's error value starts a row of data, which must not be lost.
  for (const std::string_view value : {"#N/A", "#DIV/0", "#NUM!", "#VALUE!", "#REF!", "#NAME?"}) {
    if (line.starts_with(value)) return 0;
  }
  if (line.starts_with("//")) return 2;
  return std::min(line.find_first_not_of("#%!"), line.size());
}

/// A ruled line, or the fence of a Markdown block.
bool is_rule(std::string_view line) {
  if (line.starts_with("```")) return true;
  return line.find_first_not_of("-=+|:;, \t") == std::string_view::npos &&
         (line.find("---") != std::string_view::npos ||
          line.find("===") != std::string_view::npos ||
          (line.find('|') != std::string_view::npos && line.find('-') != std::string_view::npos));
}

class Splitter {
 public:
  Splitter(std::string_view text, char separator, const std::string& name)
      : text_(text), separator_(separator), name_(name) {}

  std::vector<CsvRecord> records() {
    std::vector<CsvRecord> all;
    while (at_ < text_.size()) {
      CsvRecord record = next_record();
      if (!record.cells.empty()) all.push_back(std::move(record));
      if (at_ < text_.size()) advance();
    }
    return all;
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\n';
  }
  [[nodiscard]] bool is_separator(char c) const {
    return c == separator_ || (separator_ == ' ' && c == '\t');
  }
  void advance() {
    const char c = text_[at_++];
    line_ += c == '\n' ? 1 : 0;
    column_ = c == '\n' ? 1 : column_ + (starts_character(c) ? 1 : 0);
  }
  void skip_blanks() {
    while (peek() == ' ' || (peek() == '\t' && separator_ != '\t')) advance();
  }
  void skip_line() {
    while (peek() != '\n') advance();
  }

  CsvRecord next_record() {
    skip_blanks();
    std::string_view line = text_.substr(at_, text_.find('\n', at_) - at_);
    const std::size_t mark = comment_mark(line);
    for (std::size_t i = 0; i < mark; ++i) advance();
    const bool spaced = mark > 0 && line.substr(mark).starts_with(' ');
    CsvRecord record{.text = trimmed(line.substr(mark)),
                     .comment = mark > 0,
                     .mark = line.substr(0, mark + (spaced ? 1 : 0))};
    line.remove_prefix(mark);
    if (is_rule(line)) skip_line();
    while (peek() != '\n') {
      if (++cell_count_ > most_csv_cells) {
        throw InputError(Location{name_, line_},
                         fmt::format("a table may have at most {} cells.", most_csv_cells));
      }
      record.cells.push_back(next_cell(record.comment));
      record.numbers += looks_like_number(record.cells.back().text) ? 1 : 0;
      if (is_separator(peek())) advance();
    }
    while (!record.cells.empty() && record.cells.back().text.empty()) record.cells.pop_back();
    return record;
  }

  CsvCell next_cell(bool in_comment) {
    skip_blanks();
    CsvCell cell{.where = {.line = line_, .column = column_}};
    if (peek() == '=' && peek(1) == '"') advance();
    if (peek() == '"') read_quoted(cell.text, in_comment);
    while (peek() != '\n' && !at_comment(cell.text) && !is_separator(peek())) {
      cell.text += peek();
      advance();
    }
    if (at_comment(cell.text)) skip_line();
    cell.text = std::string(trimmed(cell.text));
    return cell;
  }

  /// " #" starts a comment after a cell, but may start a name such as "#dofs".
  [[nodiscard]] bool at_comment(const std::string& cell) const {
    if (cell.empty()) return separator_ == ' ' && peek() == '#' && peek(1) == ' ';
    return peek() == ' ' && peek(1) == '#' &&
           (peek(2) == ' ' || std::isdigit(static_cast<unsigned char>(cell[0])) != 0);
  }

  /// A quote that is never closed is plain text, so that it cannot swallow the rows below.
  void read_quoted(std::string& cell, bool in_comment) {
    std::size_t end = text_.find('"', at_ + 1);
    while (end != std::string_view::npos && text_.substr(end, 2) == "\"\"") {
      end = text_.find('"', end + 2);
    }
    if (end == std::string_view::npos) return;
    if (in_comment && text_.substr(at_, end - at_).find('\n') != std::string_view::npos) return;
    for (advance(); at_ < end; advance()) {
      cell += peek() == '\n' ? ' ' : peek();
      if (peek() == '"') advance();
    }
    advance();
  }

  std::string_view text_;
  char separator_;
  const std::string& name_;
  std::size_t at_ = 0;
  int line_ = 1;
  int column_ = 1;
  std::size_t cell_count_ = 0;
};

}  // namespace

std::vector<CsvRecord> split_records(std::string_view text, char separator,
                                     const std::string& name) {
  return Splitter(text, separator, name).records();
}

}  // namespace polyrate
