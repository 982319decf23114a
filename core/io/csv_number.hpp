#pragma once

#include <optional>
#include <string_view>

namespace polyrate {

/// What is known of the decimal mark in a file, and so of what 1,234 and 1.234 mean there.
enum class DecimalMark { unknown, point, comma, mixed };

/// A number as people and programs write it: 0.5, 0,5, 5e-1, 5.0D-1, 0.5-100, 1/2, 2^-1, 50%,
/// 5×10^-1, 1,000,000. It is NaN or infinite if the text says so. Empty if the text is no number.
/// @throws InputError, with no place, if it can be read as two numbers or is out of range
[[nodiscard]] std::optional<double> parse_number(std::string_view text, DecimalMark mark);

/// Whether parse_number() finds a number, even one that it would refuse.
[[nodiscard]] bool looks_like_number(std::string_view text);

/// What is known after seeing one more cell: 0,5 and 1.25 show their mark, 1,250 does not.
[[nodiscard]] DecimalMark mark_after(DecimalMark known, std::string_view text);

}  // namespace polyrate
