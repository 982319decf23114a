#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyrate {

/// The characters of formulas, as typed or as pasted from a paper.
enum class Alphabet { blank, symbol, superscript, subscript };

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

}  // namespace polyrate
