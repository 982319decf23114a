#include <algorithm>
#include <deque>

#include "core/io/text.hpp"
#include "studies/data/layouts/latex_cell.hpp"
#include "studies/data/layouts/records.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// Splits the rows of tabulars at & and \\. Captions become lines of one cell.
class TabularSplitter {
 public:
  explicit TabularSplitter(std::string_view text)
      : rest_(text), inside_(text.find("\\begin{") == std::string_view::npos) {}

  /// The records point into this splitter.
  std::vector<CsvRecord> records() {
    while (!rest_.empty()) {
      const char c = rest_[0];
      rest_.remove_prefix(1);
      if (c == '%') {
        rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
      } else if (c == '\\') {
        read_command(take_command(rest_));
      } else if (c == '&' && inside_) {
        end_cell();
      } else {
        line_ += c == '\n' ? 1 : 0;
        if (inside_) cell_ += c;
      }
    }
    end_row();
    return std::move(records_);
  }

 private:
  void read_command(std::string_view command) {
    if (command == "begin" || command == "end") {
      const std::string_view name = take_group(rest_);
      if (!name.starts_with("tabular") && !is_one_of(name, {"longtable", "array"})) return;
      end_row();
      inside_ = command == "begin";
      if (name == "tabularx" || name == "tabular*") (void)take_group(rest_);
      (void)take_group(rest_, '[', ']');
      (void)take_group(rest_);
    } else if (command == "caption") {
      cell_ = take_group(rest_);
      end_row();
    } else if (command == "\\" || command == "tabularnewline") {
      (void)take_group(rest_, '[', ']');
      end_row();
    } else if (command == "multicolumn") {
      const std::string count(take_group(rest_));
      (void)take_group(rest_);
      span_ = is_integer_text(count) && count.size() <= 2 ? std::stoul(count) : 1;
    } else if (inside_) {
      line_ += command == "\n" ? 1 : 0;
      cell_ += '\\' + std::string(command);
    }
  }

  void end_cell() {
    const Location where{.line = line_};
    row_.cells.push_back({without_bracketed_rate(latex_cell_text(cell_)), where});
    row_.numbers += looks_like_number(row_.cells.back().text) ? 1 : 0;
    for (; span_ > 1; --span_) row_.cells.push_back({"", where});
    cell_.clear();
  }

  void end_row() {
    end_cell();
    while (!row_.cells.empty() && row_.cells.back().text.empty()) row_.cells.pop_back();
    std::string& text = texts_.emplace_back();
    for (const CsvCell& cell : row_.cells) text += cell.text + ' ';
    row_.text = trimmed(text);
    if (!row_.cells.empty()) records_.push_back(std::move(row_));
    row_ = {};
  }

  std::string_view rest_;
  bool inside_;
  int line_ = 1;
  std::string cell_;
  std::size_t span_ = 1;
  CsvRecord row_;
  std::vector<CsvRecord> records_;
  std::deque<std::string> texts_;
};

}  // namespace

Printout read_latex(const DataFile& file) {
  if (file.text.find('&') == std::string::npos ||
      (file.text.find("\\\\") == std::string::npos &&
       file.text.find("\\tabularnewline") == std::string::npos)) {
    return {};
  }
  TabularSplitter splitter(file.text);
  return blocks_of(splitter.records(), '&', HeaderDemand::any_names, file.name);
}

}  // namespace polyrate
