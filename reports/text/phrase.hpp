#pragma once

#include <string>
#include <string_view>

#include "core/convergence/results.hpp"

namespace polyrate {

/// A piece of text or mathematics, spelt for each kind of output and safe there.
struct Phrase {
  std::string plain;   ///< printable
  std::string markup;  ///< XML with no tags but <i>, <sub> and <sup>, the last two not nested
  std::string latex;   ///< for text mode

  [[nodiscard]] bool empty() const { return plain.empty(); }
  friend bool operator==(const Phrase&, const Phrase&) = default;
};

[[nodiscard]] Phrase operator+(Phrase left, const Phrase& right);

/// Anyone's text, as text.
[[nodiscard]] Phrase words(std::string_view text);

/// A name as a mathematical symbol: "lambda" is the Greek letter, and "a_1" has a subscript.
[[nodiscard]] Phrase symbol(std::string_view name);

/// "name = value".
[[nodiscard]] Phrase equation(std::string_view name, const Phrase& value);

/// Adds `item` to a list with commas.
void append_item(Phrase& list, const Phrase& item);

/// About how many characters wide the phrase is when it is typeset.
[[nodiscard]] double typeset_width(const Phrase& phrase);

/// With `digits` significant digits in one of a table's styles.
[[nodiscard]] Phrase styled_number(double value, TableStyle::Numbers style, int digits);

/// With `decimals` digits after the point.
[[nodiscard]] Phrase fixed_number(double value, int decimals);

/// As a person writes a setting, and never rounded: 0.25, 2/3, 10^-3.
[[nodiscard]] Phrase exact_number(double value);

[[nodiscard]] Phrase power_of_ten(int exponent);

}  // namespace polyrate
