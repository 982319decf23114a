#include "studies/data/roles/facts.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "core/io/printed_digits.hpp"
#include "reports/text/escape.hpp"

namespace polyrate {
namespace {

constexpr double largest_count = 1e18;

bool has_our_header(const TableRow& header) {
  const Words ours{"k", "q", "r", "level", "h", "cells", "dofs"};
  const auto is_named = [](const CsvCell& cell, std::string_view name) {
    return cell.text == name;
  };
  return std::search(header.begin(), header.end(), ours.begin(), ours.end(), is_named) !=
         header.end();
}

ColumnFacts facts_of(const DataTable& table, std::size_t c) {
  ColumnFacts facts{table.name_of(c), key_of(table.name_of(c)), hint_of(table.name_of(c))};
  for (const TableRow& row : table.rows) {
    const std::string& text = row[c].text;
    double number = std::numeric_limits<double>::quiet_NaN();
    try {
      const bool bracketed = text.starts_with('(') && text.ends_with(')');
      const bool is_rate = facts.hint == Hint::rate && bracketed;
      number = table.try_number(is_rate ? CsvCell{text.substr(1, text.size() - 2)} : row[c])
                   .value_or(number);
    } catch (const InputError&) {
      // Any other column is refused when it comes to be judged.
      if (tells_resolution(facts.hint)) throw;
    }
    facts.numbers.push_back(number);
    facts.whole = facts.whole && is_whole(number);
    facts.integers = facts.integers && facts.whole && printed_rounding(text, number) == 0.5;
    facts.labels = facts.labels && is_label(text);
    facts.varies = facts.varies || (text != table.rows[0][c].text && number != facts.numbers[0]);
  }
  return facts;
}

}  // namespace

TableFacts::TableFacts(const DataTable& data) : table(data), ours(has_our_header(data.header)) {
  for (std::size_t c = 0; c < table.header.size(); ++c) columns_.push_back(facts_of(table, c));
  std::vector<std::size_t> keys;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    const ColumnFacts& column = columns_[c];
    const bool may_group = column.labels || column.hint == Hint::setting ||
                           (column.whole && (column.hint == Hint::degree || column.key == "order"));
    if (may_group && distinct({c}) < table.rows.size()) keys.push_back(c);
    if (column.hint == Hint::degree && column.integers) keys.push_back(c);
  }
  std::map<std::string, std::size_t> last;
  for (std::size_t r = 0; r < table.rows.size(); ++r) {
    std::string key;
    for (const std::size_t c : keys) key += table.rows[r][c].text + '\n';
    const bool starts_block = table.seams[r].kind == Seam::Kind::title &&
                              r + 1 < table.rows.size() &&
                              table.seams[r + 1].kind != Seam::Kind::title;
    const auto found = last.find(key);
    previous_.push_back(found == last.end() || starts_block ? std::nullopt
                                                            : std::optional(found->second));
    last[key] = r;
  }
}

std::vector<std::size_t> TableFacts::open(std::optional<Hint> hint) const {
  std::vector<std::size_t> found;
  for (std::size_t c = 0; c < columns_.size(); ++c) {
    if (!columns_[c].taken && (!hint || columns_[c].hint == hint)) found.push_back(c);
  }
  return found;
}

std::optional<double> TableFacts::power(std::size_t y, std::size_t x) const {
  std::vector<double> powers;
  for (std::size_t r = 0; r < previous_.size(); ++r) {
    if (!previous_[r]) continue;
    const auto step = [&](std::size_t c) {
      return std::log(columns_[c].numbers[r] / columns_[c].numbers[*previous_[r]]);
    };
    if (std::isfinite(step(x)) && std::isfinite(step(y) / step(x))) {
      powers.push_back(step(y) / step(x));
    }
  }
  if (powers.empty()) return std::nullopt;
  std::sort(powers.begin(), powers.end());
  return (powers[powers.size() / 2] + powers[(powers.size() - 1) / 2]) / 2;
}

std::size_t TableFacts::distinct(const std::vector<std::size_t>& columns) const {
  std::set<std::string> seen;
  for (const TableRow& row : table.rows) {
    std::string joined;
    for (const std::size_t c : columns) joined += row[c].text + '\n';
    seen.insert(joined);
  }
  return seen.size();
}

double TableFacts::rounding(std::size_t row, std::size_t c) const {
  if (columns_[c].whole) return 0;
  return printed_rounding(table.rows[row][c].text, columns_[c].numbers[row]) /
         std::abs(columns_[c].numbers[row]);
}

InputError TableFacts::refusal(std::size_t c, const std::string& message) const {
  return {table.header[c].where, message};
}

std::string TableFacts::argument(std::size_t c) const {
  return shell_word(table.header[c].text);
}

bool is_whole(double number) {
  return number >= 0 && number <= largest_count && number == std::floor(number);
}

}  // namespace polyrate
