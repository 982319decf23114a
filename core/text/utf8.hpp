#pragma once

#include <string>
#include <string_view>

namespace polyrate {

inline constexpr char32_t replacement_character = 0xFFFD;

/// Whether a byte is the first of a character in UTF-8.
[[nodiscard]] inline bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80;
}

/// Removes the first character of UTF-8 text and returns it. If the text starts with no valid
/// character, removes one byte and returns `fallback`.
/// @pre !text.empty()
char32_t take_character(std::string_view& text, char32_t fallback = replacement_character);

/// Appends the character in UTF-8.
/// @pre `code` is at most U+10FFFF, and no surrogate
void append_character(std::string& text, char32_t code);

}  // namespace polyrate
