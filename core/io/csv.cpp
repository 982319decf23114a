#include "core/io/csv.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "core/io/csv_records.hpp"
#include "core/io/text.hpp"

namespace polyrate {
namespace {

using Cells = std::vector<CsvCell>;
using Records = std::vector<CsvRecord>;

std::size_t filled_in(const CsvRecord& record) {
  return std::count_if(record.cells.begin(), record.cells.end(),
                       [](const CsvCell& cell) { return !cell.text.empty(); });
}

bool can_head(const CsvRecord& names, const CsvRecord& row) {
  const auto first = std::find_if(names.cells.begin(), names.cells.end(),
                                  [](const CsvCell& cell) { return !cell.text.empty(); });
  return filled_in(names) >= 2 && !looks_like_number(first->text) && names.numbers < row.numbers;
}

/// Whether a row gives the units of the columns: "m, -" or "[m], [K]".
bool is_units(const CsvRecord& row) {
  const auto is_dash = [](const CsvCell& cell) { return cell.text == "-"; };
  const auto in_brackets = [](const CsvCell& cell) {
    return cell.text.empty() || cell.text.find_first_of("[(") == 0;
  };
  return row.numbers == 0 && (std::any_of(row.cells.begin(), row.cells.end(), is_dash) ||
                              std::all_of(row.cells.begin(), row.cells.end(), in_brackets));
}

/// The first line of names with numbers below it. A comment serves if no other line does, as in
/// the files of NumPy and gnuplot. No row of numbers may stand above it.
std::optional<std::size_t> find_header(const Records& records) {
  std::optional<std::size_t> above;
  for (std::size_t i = 0; i < records.size(); ++i) {
    if (records[i].comment) continue;
    const CsvRecord& row = records[i];
    const bool is_data = row.numbers >= 2 && 2 * row.numbers >= filled_in(row);
    if (above && is_units(row) && records[*above].numbers == 0) continue;
    if (above && can_head(records[*above], row) &&
        (is_data || looks_like_number(row.cells[0].text) ||
         records[*above].cells.size() == row.cells.size())) {
      return above;
    }
    if (is_data && (i + 1 == records.size() || records[i + 1].numbers > 0)) {
      for (std::size_t c = i; c-- > 0 && records[c].comment;) {
        if (can_head(records[c], row) && records[c].cells.size() >= row.cells.size()) return c;
      }
      if (looks_like_number(row.cells[0].text)) return std::nullopt;
    }
    above = i;
  }
  return std::nullopt;
}

bool same_texts(const Cells& a, const Cells& b) {
  return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                    [](const CsvCell& x, const CsvCell& y) { return x.text == y.text; });
}

/// Makes a row as long as the header. Between spaces an empty cell leaves no trace, so only the
/// rates, which a first row lacks, may be missing there.
Cells fit_row(Cells row, const Cells& header, char separator) {
  const CsvCell blank{.where = row.back().where};
  const auto is_rate = [](const CsvCell& cell) { return is_rate_name(cell.text); };
  if (separator != ' ' && row.size() < header.size()) row.resize(header.size(), blank);
  if (row.size() + std::count_if(header.begin(), header.end(), is_rate) == header.size()) {
    Cells spread;
    auto next = row.begin();
    for (const CsvCell& name : header) spread.push_back(is_rate(name) ? blank : *next++);
    return spread;
  }
  if (row.size() == header.size()) return row;
  const bool split_numbers = separator == ',' && row.size() > header.size();
  throw InputError(
      row[0].where,
      fmt::format("this row has {} cells, but the header on line {} has {}. {}", row.size(),
                  header[0].where.line, header.size(),
                  split_numbers
                      ? "If the numbers hold commas, quote them or part the cells by semicolons."
                      : "Give each column one name and one value, or start a comment with #."));
}

/// Drops the columns that have no name: empty ones, and the row numbers of pandas and R.
void drop_unnamed_columns(CsvTable& table) {
  for (std::size_t c = 0; c < table.header.size(); ++c) {
    if (!table.header[c].text.empty()) continue;
    std::set<std::string_view> seen;
    for (const Cells& row : table.rows) {
      const std::string& text = row[c].text;
      const bool is_index = c == 0 && text.find_first_not_of("0123456789") == std::string::npos &&
                            seen.insert(text).second;
      if (!text.empty() && !is_index) {
        throw InputError(row[c].where, fmt::format("'{}' stands in a column with no name.", text));
      }
    }
  }
  const auto named = [&](Cells cells) {
    Cells kept;
    for (std::size_t c = 0; c < cells.size(); ++c) {
      if (!table.header[c].text.empty()) kept.push_back(std::move(cells[c]));
    }
    return kept;
  };
  for (Cells& row : table.rows) row = named(std::move(row));
  table.header = named(table.header);
}

/// Names each of several columns called "rate" after the column before it.
void make_names_distinct(Cells& header) {
  std::set<std::string> seen;
  for (std::size_t c = 0; c < header.size(); ++c) {
    std::string& name = header[c].text;
    if (seen.contains(name) && is_rate_name(name) && !is_rate_name(header[c - 1].text)) {
      name = header[c - 1].text + "_rate";
    }
    if (!seen.insert(name).second) {
      throw InputError(header[c].where, fmt::format("two columns are named '{}'.", name));
    }
  }
}

CsvTable make_table(Records records, std::size_t header, char separator, const std::string& name) {
  if (records[header].cells.size() * (records.size() - header) > most_csv_cells) {
    throw InputError(Location{name},
                     fmt::format("a table may have at most {} cells.", most_csv_cells));
  }
  for (CsvRecord& record : records) {
    for (CsvCell& cell : record.cells) cell.where.file = name;
  }
  CsvTable table{.header = records[header].cells};
  for (std::size_t i = 0; i < header && table.title.empty(); ++i) {
    if (records[i].text.starts_with("sep=")) continue;
    const std::string_view line = records[i].text;
    table.title = filled_in(records[i]) == 1 ? records[i].cells.back().text
                                             : line.substr(0, line.find_last_not_of(separator) + 1);
  }
  for (std::size_t i = header + 1; i < records.size(); ++i) {
    if (table.rows.empty() && is_units(records[i])) continue;
    // Files joined by `cat` repeat their header.
    if (records[i].comment || same_texts(records[i].cells, table.header)) continue;
    table.rows.push_back(fit_row(std::move(records[i].cells), table.header, separator));
    for (const CsvCell& cell : table.rows.back()) {
      table.decimal_mark = mark_after(table.decimal_mark, cell.text);
    }
  }
  // Spreadsheets turn to semicolons where the comma is the decimal mark.
  const auto has_comma = [](const Cells& row) {
    return std::any_of(row.begin(), row.end(), [](const CsvCell& cell) {
      return cell.text.find(',') != std::string::npos && looks_like_number(cell.text);
    });
  };
  if (table.decimal_mark == DecimalMark::unknown && separator == ';' &&
      std::any_of(table.rows.begin(), table.rows.end(), has_comma)) {
    table.decimal_mark = DecimalMark::comma;
  }
  drop_unnamed_columns(table);
  make_names_distinct(table.header);
  return table;
}

}  // namespace

std::optional<std::size_t> CsvTable::find(std::string_view name) const {
  std::optional<std::size_t> found;
  for (std::size_t c = 0; c < header.size(); ++c) {
    if (header[c].text == name) return c;
    if (!found && lower_case(header[c].text) == lower_case(name)) found = c;
  }
  return found;
}

std::optional<double> CsvTable::try_number(const CsvCell& cell) const {
  try {
    return parse_number(cell.text, decimal_mark);
  } catch (const InputError& error) {
    throw error.at(cell.where);
  }
}

double CsvTable::number(const CsvCell& cell) const {
  if (const auto value = try_number(cell)) return *value;
  throw InputError(cell.where, cell.text.empty() ? "a number is missing."
                                                 : fmt::format("'{}' is not a number.", cell.text));
}

bool is_rate_name(std::string_view name) {
  const std::string lower = lower_case(name);
  const std::string first = lower.substr(0, lower.find_first_of("_ -("));
  const std::string last = lower.substr(lower.find_last_of("_ -") + 1);
  return first == "rate" || first == "eoc" || last == "rate" || last == "eoc" || last == "order";
}

CsvTable parse_csv(std::string_view text, const std::string& name) {
  if (text.find_first_not_of(" \t\n") == std::string_view::npos) {
    throw InputError(Location{name}, "the file is empty.");
  }
  std::optional<InputError> refusal;
  for (const char separator : {'\t', ';', '|', ',', ' '}) {
    if (separator != ' ' && text.find(separator) == std::string_view::npos) continue;
    try {
      Records records = split_records(text, separator, name);
      if (const auto header = find_header(records)) {
        return make_table(std::move(records), *header, separator, name);
      }
    } catch (const InputError& error) {
      if (!refusal) refusal = error;
      // Only tabs and spaces stand in for each other, in a table that is lined up by eye.
      if (separator != '\t') break;
    }
  }
  throw refusal.value_or(InputError(
      Location{name},
      "found no table. It needs a line of column names, such as 'h,error', and rows of numbers "
      "below it."));
}

}  // namespace polyrate
