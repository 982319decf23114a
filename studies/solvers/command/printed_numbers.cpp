#include "studies/solvers/command/printed_numbers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/csv_number.hpp"
#include "core/io/text.hpp"
#include "studies/solvers/command/named_numbers.hpp"

namespace polyrate {
namespace {

using Line = std::vector<Word>;

std::vector<Line> lines_of(std::vector<Word> words) {
  std::vector<Line> lines;
  for (Word& word : words) {
    if (word.text == "|") continue;
    if (lines.empty() || lines.back().back().where.line != word.where.line) lines.emplace_back();
    lines.back().push_back(std::move(word));
  }
  return lines;
}

bool is_number(const Word& word) {
  return looks_like_number(word.text);
}

/// The rows under a line of names that count.
std::span<const Line> rows_under(std::span<const Line> lines) {
  const Line& names = lines.front();
  if (std::any_of(names.begin(), names.end(), is_number)) return {};
  const auto end = std::find_if_not(lines.begin() + 1, lines.end(), [&](const Line& row) {
    return row.size() == names.size() && std::all_of(row.begin(), row.end(), is_number);
  });
  const std::span<const Line> rows(lines.begin() + 1, end);
  for (std::size_t c = 0; c < names.size() && !rows.empty(); ++c) {
    const std::string name = lower_case(names[c].text);
    const auto earlier = [&](const Line& a, const Line& b) {
      return number_in(a[c]) < number_in(b[c]);
    };
    if ((name == "time" || name == "t") && std::is_sorted(rows.begin(), rows.end(), earlier)) {
      return rows.last(1);
    }
  }
  return rows;
}

}  // namespace

Parameters find_printed_numbers(std::string_view text, const std::vector<std::string>& needed,
                                const std::string& name) {
  const std::vector<Line> lines = lines_of(words_of(text, name));
  if (needed.size() == 1 && lines.size() == 1 && lines[0].size() == 1 && is_number(lines[0][0])) {
    return {{needed[0], number_in(lines[0][0]), lines[0][0].text}};
  }
  std::vector<std::string> sought = needed;
  sought.insert(sought.end(), {"h", "dofs"});
  Parameters numbers;
  const auto record = [&](const Word& label, const Word& word) {
    const auto own = std::find_if(sought.begin(), sought.end(), [&](const std::string& one) {
      return one.size() > 1 ? lower_case(one) == lower_case(label.text) : one == label.text;
    });
    if (own == sought.end()) return;
    const double value = number_in(word);
    const auto before = find_number(numbers, *own);
    if (before && *before != value) {
      throw InputError(word.where,
                       fmt::format("'{}' is both {} and {}. Print it once, or write the results to "
                                   "{{output}}.",
                                   *own, *before, value));
    }
    numbers.push_back({*own, value, word.text});
  };
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Line& line = lines[i];
    for (std::size_t w = 0; w + 1 < line.size(); ++w) {
      if (is_number(line[w + 1])) record(line[w], line[w + 1]);
    }
    for (const Line& row : rows_under(std::span(lines).subspan(i))) {
      for (std::size_t w = 0; w < line.size(); ++w) record(line[w], row[w]);
    }
  }
  return numbers;
}

}  // namespace polyrate
