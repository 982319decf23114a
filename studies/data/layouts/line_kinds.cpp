#include "studies/data/layouts/line_kinds.hpp"

#include <algorithm>

#include "core/io/text.hpp"
#include "studies/data/layouts/lined_up.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

/// Lines this far above a row are not its header.
constexpr std::size_t header_reach = 8;

template <class Test>
bool any_cell(const CsvRecord& record, const Test& test) {
  return std::any_of(record.cells.begin(), record.cells.end(),
                     [&](const CsvCell& cell) { return test(cell.text); });
}

std::string_view first_filled(const CsvRecord& record) {
  for (const CsvCell& cell : record.cells) {
    if (!cell.text.empty()) return cell.text;
  }
  return {};
}

bool has_hint(const CsvRecord& names, Hint hint) {
  return any_cell(names, [&](const std::string& name) { return hint_of(name) == hint; });
}

bool names_resolution(const CsvRecord& names) {
  return any_cell(names, [](const std::string& name) {
    return tells_resolution(hint_of(name)) || key_of(name) == "n";
  });
}

bool names_errors(const CsvRecord& names) {
  return has_hint(names, Hint::error) || has_hint(names, Hint::rate);
}

bool is_prose(const CsvRecord& line) {
  return any_cell(line, [](const std::string& word) {
    return is_one_of(lower_case(word), {"of", "for", "the", "with", "on", "in", "against", "vs",
                                        "versus", "and", "to", "is", "="});
  });
}

bool could_head(const CsvRecord& names, const CsvRecord& row) {
  return filled_cells(names) >= 2 && !starts_with_number(names) && names.numbers < row.numbers &&
         (is_mostly_numbers(row) || looks_like_number(row.cells[0].text) ||
          names.cells.size() == row.cells.size());
}

/// Whether a line amid a table starts another, where it could as well be a title.
bool is_new_header(const CsvRecord& names, const TableRow& current) {
  const auto is_known = [&](const std::string& name) {
    return !name.empty() && std::any_of(current.begin(), current.end(),
                                        [&](const CsvCell& cell) { return cell.text == name; });
  };
  const bool repeats =
      !any_cell(names, [&](auto& name) { return !name.empty() && !is_known(name); });
  const bool same_start = is_known(names.cells[0].text) && !names_errors({{names.cells[0]}});
  return repeats ||
         (!is_prose(names) && (same_start || (names_resolution(names) && names_errors(names))));
}

}  // namespace

std::size_t filled_cells(const CsvRecord& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const CsvCell& cell) { return !cell.text.empty(); });
}

bool starts_with_number(const CsvRecord& record) {
  return looks_like_number(first_filled(record));
}

bool is_mostly_numbers(const CsvRecord& record) {
  const auto blanks = std::count_if(record.cells.begin(), record.cells.end(),
                                    [](const CsvCell& cell) { return is_blank(cell.text); });
  return record.numbers >= 2 && 2 * record.numbers + blanks >= record.cells.size();
}

bool is_units_row(const CsvRecord& record) {
  const auto is_more = [](const std::string& text) {
    return !text.empty() && text.find_first_of("[(<") != 0 &&
           !is_one_of(text, {"Float64", "Float64?", "Int64", "String", "Any", "f64", "i64", "str"});
  };
  return record.numbers == 0 &&
         (any_cell(record, [](auto& text) { return text == "-"; }) || !any_cell(record, is_more)) &&
         !names_resolution(record);
}

bool is_footer(const CsvRecord& record) {
  const std::vector<std::string> words = name_words(first_filled(record));
  return !words.empty() &&
         is_one_of(words[0], {"mean",     "average",   "avg",      "overall",      "total",
                              "fit",      "fitted",    "rate",     "rates",        "order",
                              "eoc",      "slope",     "expected", "theory",       "theoretical",
                              "observed", "estimated", "limit",    "extrapolated", "gci"});
}

bool is_assignment(const CsvRecord& record, char separator) {
  return separator == ' ' && any_cell(record, [](const std::string& word) {
           return word.ends_with('=') ||
                  (word.ends_with(':') && !is_integer_text(word.substr(0, 1)));
         });
}

std::optional<std::size_t> header_among(const std::vector<CsvRecord>& above, const CsvRecord& row,
                                        const TableRow& current, HeaderDemand demand) {
  std::optional<std::size_t> best;
  int best_score = 0;
  bool nearest = true;
  for (std::size_t i = above.size(); i-- > 0 && i + header_reach >= above.size();) {
    const CsvRecord& names = above[i];
    const bool is_nearest = nearest;
    nearest = nearest && names.comment;
    if (!could_head(names, row)) continue;
    const int known = (names_resolution(names) ? 1 : 0) + (names_errors(names) ? 1 : 0);
    const bool fits = names.cells.size() == row.cells.size() ||
                      phrases_of(names.cells).size() == row.cells.size();
    if (!current.empty() ? !is_new_header(names, current)
                         : known == 0 && (demand == HeaderDemand::known_names || !is_nearest)) {
      continue;
    }
    if (!is_nearest && is_prose(names)) continue;
    if (names.comment && !fits && known < 2 && !has_hint(names, Hint::rate)) continue;
    // The lower of two rows of names is the header, though the upper may name the size.
    if (is_nearest && !names.comment && has_hint(names, Hint::rate) && !is_prose(names)) return i;
    const int score = 1 + 2 * known + (fits ? 3 : 0) + (names.comment ? 0 : is_nearest ? 4 : 1);
    if (score > best_score) {
      best = i;
      best_score = score;
    }
  }
  return best;
}

}  // namespace polyrate
