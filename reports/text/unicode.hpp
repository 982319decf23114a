#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/text/utf8.hpp"

namespace polyrate {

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
