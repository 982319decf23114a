#pragma once

#include <string>
#include <string_view>

#include "core/results/results.hpp"

namespace polyrate {

/// A piece of text or mathematics, spelt for each kind of output and safe there.
struct RichText {
  std::string plain;   ///< printable
  std::string markup;  ///< XML with no tags but <i>, <sub> and <sup>, the last two not nested
  std::string latex;   ///< for text mode

  [[nodiscard]] bool empty() const { return plain.empty(); }
  friend bool operator==(const RichText&, const RichText&) = default;
};

/// One after the other, in each spelling.
[[nodiscard]] RichText operator+(RichText left, const RichText& right);

/// Anyone's text, as text.
[[nodiscard]] RichText words(std::string_view text);

/// A name as a mathematical symbol: "lambda" is the Greek letter, and "a_1" has a subscript.
[[nodiscard]] RichText symbol(std::string_view name);

/// "name = value".
[[nodiscard]] RichText equation(std::string_view name, const RichText& value);

/// Adds `item` to a list with commas.
void append_item(RichText& list, const RichText& item);

/// About how many characters wide the text is when it is typeset.
[[nodiscard]] double typeset_width(const RichText& text);

/// With `digits` significant digits in one of a table's styles.
[[nodiscard]] RichText styled_number(double value, TableStyle::Numbers style, int digits);

/// With `decimals` digits after the point.
[[nodiscard]] RichText fixed_number(double value, int decimals);

/// As a person writes a setting, and never rounded: 0.25, 2/3, 10^-3.
[[nodiscard]] RichText exact_number(double value);

/// 10 with a raised exponent; plain, "1e-3".
[[nodiscard]] RichText power_of_ten(int exponent);

}  // namespace polyrate
