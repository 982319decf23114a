#include <algorithm>
#include <optional>

#include "core/io/text.hpp"
#include "studies/data/layouts/latex_cell.hpp"
#include "studies/data/layouts/records.hpp"

namespace polyrate {
namespace {

/// Redraws the lines of boxes, U+2500 to U+257F, as bars, dashes and crosses of the same width.
std::string without_box_drawing(std::string_view text) {
  constexpr std::string_view upright = "│┃║┆┇┊┋╎╏";
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::string_view sign = text.substr(at, 3);
    if (sign.starts_with("\xE2\x94") || sign.starts_with("\xE2\x95")) {
      plain += upright.find(sign) == std::string_view::npos ? '-' : '|';
      at += 2;
    } else if (sign.starts_with("\\|")) {
      plain += "∣";  // Markdown's bar within a cell
      ++at;
    } else {
      plain += text[at];
    }
  }
  return plain;
}

/// Markdown's emphasis and formulas, and a rate in brackets after its error.
void strip_markup(CsvRecord& record) {
  for (CsvCell& cell : record.cells) {
    std::string& text = cell.text;
    for (const std::string_view mark : {"**", "`"}) {
      if (text.size() > 2 * mark.size() && text.starts_with(mark) && text.ends_with(mark) &&
          text.find_first_not_of(mark) != std::string::npos) {
        text = text.substr(mark.size(), text.size() - 2 * mark.size());
      }
    }
    if (std::count(text.begin(), text.end(), '$') >= 2) text = latex_cell_text(text);
    text = without_bracketed_rate(text);
  }
}

std::vector<CsvRecord> records_between(std::string_view text, char separator,
                                       const std::string& name) {
  std::vector<CsvRecord> records = split_records(text, separator, name);
  for (CsvRecord& record : records) {
    if (separator == '|') strip_markup(record);
    if (separator == '|' && record.text.starts_with('|')) record.cells.erase(record.cells.begin());
    if (separator == ' ') {
      std::erase_if(record.cells, [](const CsvCell& cell) { return cell.text == "|"; });
    }
    record.numbers =
        std::count_if(record.cells.begin(), record.cells.end(),
                      [](const CsvCell& cell) { return looks_like_number(cell.text); });
  }
  std::erase_if(records, [](const CsvRecord& record) { return record.cells.empty(); });
  return records;
}

}  // namespace

Printout read_delimited(const DataFile& file, HeaderDemand demand) {
  const std::string text = without_box_drawing(file.text);
  std::optional<InputError> refusal;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    if (separator != ' ' && text.find(separator) == std::string::npos) continue;
    try {
      Printout found =
          blocks_of(records_between(text, separator, file.name), separator, demand, file.name);
      // Bars that only frame a table, or fence off its first column, leave spaces to part it.
      const auto holds_several = [](const CsvCell& cell) {
        return cell.text.find("  ") != std::string::npos && !is_label(cell.text);
      };
      if (found.blocks.empty()) continue;
      const TableRow& row = found.blocks[0].rows.back();
      if (separator == ' ' || std::none_of(row.begin(), row.end(), holds_several)) return found;
    } catch (const InputError& error) {
      if (!refusal) refusal = error;
      // Only tabs and spaces stand in for each other, in a table that is lined up by eye.
      if (separator != '\t') break;
    }
  }
  if (refusal) throw InputError(*refusal);
  return {};
}

}  // namespace polyrate
