#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "core/results/parameters.hpp"

namespace polyrate {

/// A name or a number in a program's output.
struct Word {
  std::string text;
  Location where;
};

/// @param name the file's name, for errors
[[nodiscard]] std::vector<Word> words_of(std::string_view text, const std::string& name);

/// @throws InputError if the word is no number
[[nodiscard]] double number_in(const Word& word);

/// Reads a program's results: names that are each followed by a number, or a row of names above a
/// row of numbers. Spaces, commas, semicolons, colons, equals signs, quotes and braces only part
/// them, so `l2 = 1e-3`, CSV and flat JSON all serve. # starts a comment.
/// @param name the file's name, for errors
/// @throws InputError if the names and numbers do not pair up, or a name is repeated
[[nodiscard]] Parameters parse_named_numbers(std::string_view text, const std::string& name);

/// The number under this name, in any letter case unless one matches exactly.
/// Its `text` is the number as it was printed. Null if there is none.
[[nodiscard]] const Parameter* find_printed(const Parameters& numbers, std::string_view name);

/// The value of that number.
[[nodiscard]] std::optional<double> find_number(const Parameters& numbers, std::string_view name);

}  // namespace polyrate
