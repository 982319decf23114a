#include "studies/data/table.hpp"

#include "core/io/text.hpp"
#include "studies/data/names.hpp"

namespace polyrate {

std::string DataTable::name_of(std::size_t column) const {
  return text_of(header[column]);
}

void DataTable::prepend(const std::string& name, const std::vector<std::string>& texts,
                        bool is_group) {
  header.insert(header.begin(), CsvCell{name, header[0].where});
  for (std::size_t r = 0; r < rows.size(); ++r) {
    rows[r].insert(rows[r].begin(), CsvCell{texts[r], rows[r][0].where});
  }
  for (std::size_t& column : groups) ++column;
  if (is_group) groups.push_back(0);
}

std::string text_of(const CsvCell& cell) {
  const bool guarded = cell.text.starts_with('\'') && cell.text.find_first_of("=+-@") == 1;
  return cell.text.substr(guarded ? 1 : 0);
}

bool is_blank(std::string_view text) {
  return text.find_first_not_of("-() ") == std::string_view::npos || text == "—" || text == "–";
}

bool is_placeholder(std::string_view text) {
  const std::string lower = lower_case(text);
  const std::string mantissa = lower.substr(0, lower.find_first_of("ed"));
  return is_blank(text) ||
         is_one_of(lower, {"nan", "-nan", "inf", "-inf", "na", "n/a", "<na>", "none", "null",
                           "missing", "*", "/"}) ||
         (mantissa.find_first_not_of("-0.,") == std::string::npos && looks_like_number(text));
}

bool is_label(std::string_view text) {
  const std::string lower = lower_case(text);
  const bool numbered = lower.starts_with('#') && is_integer_text(lower.substr(1));
  const bool spreadsheet_error = lower.starts_with('#') && !numbered &&
                                 (lower.ends_with('!') || lower.ends_with('?') || lower == "#n/a");
  return lower.find_first_not_of("-*?.# ") != std::string::npos && !is_blank(text) &&
         !looks_like_number(text) && !spreadsheet_error &&
         lower.find_first_of("<>0123456789") != 0 &&
         !is_one_of(lower, {"na", "n/a", "null", "none", "missing", "fail", "failed", "error",
                            "diverged", "crashed"});
}

bool is_integer_text(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

}  // namespace polyrate
