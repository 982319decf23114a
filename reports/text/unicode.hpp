#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polyrate {

/// Removes the first character of UTF-8 text and returns it; U+FFFD for a byte that is no UTF-8.
/// @pre !text.empty()
char32_t take_character(std::string_view& text);

/// Valid UTF-8 on one line that can neither steer a terminal nor break XML. White space becomes
/// a space, and a control character is spelt out, as in "\x1b".
[[nodiscard]] std::string printable(std::string_view text);

/// The lines of `text` that are not empty, each made printable.
[[nodiscard]] std::vector<std::string> printable_lines(std::string_view text);

/// The number of terminal columns that printable text fills.
[[nodiscard]] int display_width(std::string_view text);

/// Printable text broken at spaces into lines of about 100 columns. The first starts with `lead`,
/// and the others with `indent` spaces.
[[nodiscard]] std::string wrapped(std::string_view text, std::string_view lead, int indent);

}  // namespace polyrate
