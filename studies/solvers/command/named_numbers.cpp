#include "studies/solvers/command/named_numbers.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/io/csv.hpp"
#include "core/io/text.hpp"

namespace polyrate {

std::vector<Word> words_of(std::string_view text, const std::string& name) {
  constexpr std::string_view breaks = " \t\n,;:=\"{}#";
  std::vector<Word> words;
  int line = 1;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(breaks, at), text.size());
    if (end > at) {
      words.push_back({std::string(text.substr(at, end - at)), {name, line}});
      at = end;
    } else if (text[at] == '#') {
      at = text.find('\n', at);
    } else if (text[at++] == '\n') {
      ++line;
    }
  }
  return words;
}

double number_in(const Word& word) {
  return CsvTable{.decimal_mark = DecimalMark::point}.number({word.text, word.where});
}

Parameters parse_named_numbers(std::string_view text, const std::string& name) {
  const std::vector<Word> words = words_of(text, name);
  const std::size_t count = (words.size() + 1) / 2;
  const bool in_rows = std::none_of(words.begin(), words.begin() + std::ptrdiff_t(count),
                                    [](const Word& word) { return looks_like_number(word.text); });
  Parameters numbers;
  std::set<std::string> seen;
  for (std::size_t i = 0; i < count; ++i) {
    const Word& label = words[in_rows ? i : 2 * i];
    const std::size_t place = in_rows ? count + i : 2 * i + 1;
    if (looks_like_number(label.text) || place >= words.size()) {
      throw InputError(label.where,
                       fmt::format("'{}' has no partner. Write a name and one number on each line, "
                                   "as in 'l2 1.5e-3'.",
                                   label.text));
    }
    if (!seen.insert(label.text).second) {
      throw InputError(label.where, fmt::format("'{}' is given twice.", label.text));
    }
    numbers.push_back({label.text, number_in(words[place]), words[place].text});
  }
  return numbers;
}

const Parameter* find_printed(const Parameters& numbers, std::string_view name) {
  const Parameter* found = nullptr;
  for (const Parameter& number : numbers) {
    if (number.name == name) return &number;
    if (lower_case(number.name) == lower_case(name)) found = &number;
  }
  return found;
}

std::optional<double> find_number(const Parameters& numbers, std::string_view name) {
  const Parameter* found = find_printed(numbers, name);
  return found != nullptr ? std::optional(found->value) : std::nullopt;
}

}  // namespace polyrate
