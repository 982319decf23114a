#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyrate {

/// Whether a byte is the first of a character in UTF-8.
[[nodiscard]] inline bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xc0) != 0x80;
}

/// The characters of formulas, as typed or as pasted from a paper.
enum class Alphabet { blank, symbol, superscript, subscript, greek };

/// The start of a text in its one ASCII spelling.
struct Spelling {
  std::string text;
  std::size_t length = 0;  ///< of what it stands for, in bytes
};

/// The member of the alphabet that `text` starts with, if any.
[[nodiscard]] std::optional<Spelling> leading(std::string_view text, Alphabet alphabet);

/// The name that `text` starts with, if any: Latin or Greek letters, `_` and, after the first,
/// digits.
[[nodiscard]] std::optional<Spelling> leading_name(std::string_view text);

/// Whether `name` spells out a Greek letter, such as "lambda" or "Omega".
[[nodiscard]] bool is_greek_letter(std::string_view name);

}  // namespace polyrate
