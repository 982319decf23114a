#pragma once

#include <string>
#include <string_view>

#include "core/io/wording.hpp"

namespace polyrate {

/// Text on one line, for an element or a quoted attribute of XML, HTML or SVG.
[[nodiscard]] std::string xml_text(std::string_view text);

/// As xml_text(), but with its line breaks.
[[nodiscard]] std::string xml_lines(std::string_view text);

/// Text on one line, for a paragraph, a heading or a table cell of Markdown.
[[nodiscard]] std::string markdown_text(std::string_view text);

/// A CSV cell. An apostrophe goes before text that a spreadsheet would run as a formula.
[[nodiscard]] std::string csv_text(std::string_view text);

}  // namespace polyrate
