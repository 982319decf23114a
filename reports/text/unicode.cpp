#include "reports/text/unicode.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

namespace polyrate {
namespace {

bool within(char32_t c, char32_t first, char32_t last) {
  return c >= first && c <= last;
}

/// Line separators, overrides of the writing direction, and code points that XML forbids.
bool is_invisible_control(char32_t c) {
  return within(c, 0x2028, 0x202E) || within(c, 0x2066, 0x2069) || within(c, 0xFFFE, 0xFFFF);
}

bool is_wide(char32_t c) {
  return within(c, 0x1100, 0x115F) || within(c, 0x2E80, 0xA4CF) || within(c, 0xAC00, 0xD7A3) ||
         within(c, 0xFF00, 0xFF60) || within(c, 0x1F300, 0x1FAFF) || within(c, 0x20000, 0x3FFFD);
}

}  // namespace

std::string printable(std::string_view text) {
  std::string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const char* start = text.data();
    const char32_t c = take_character(text);
    if (within(c, ' ', '~')) {
      out += *start;
    } else if (c == '\n' || c == '\r' || c == '\t') {
      out += ' ';
    } else if (c < 0xA0) {
      out += fmt::format("\\x{:02x}", static_cast<std::uint32_t>(c));
    } else if (is_invisible_control(c)) {
      out += fmt::format("\\u{:04x}", static_cast<std::uint32_t>(c));
    } else if (c == replacement_character) {
      out += "\uFFFD";
    } else {
      out.append(start, text.data());
    }
  }
  return out;
}

std::vector<std::string> printable_lines(std::string_view text) {
  std::vector<std::string> lines;
  while (!text.empty()) {
    const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
    if (length > 0) lines.push_back(printable(text.substr(0, length)));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return lines;
}

int display_width(std::string_view text) {
  int width = 0;
  while (!text.empty()) {
    const char32_t c = take_character(text);
    const bool combines = within(c, 0x300, 0x36F) || within(c, 0x200B, 0x200F);
    if (!combines) width += is_wide(c) ? 2 : 1;
  }
  return width;
}

std::string wrapped(std::string_view text, std::string_view lead, int indent) {
  constexpr int line_width = 100;
  std::string out(lead);
  int column = indent;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' ', 1));
    text.remove_prefix(word.size());
    if (column > indent && column + display_width(word) > line_width) {
      out += '\n' + std::string(std::max(0, indent - 1), ' ');
      column = indent - 1;
    }
    out += word;
    column += display_width(word);
  }
  return out + '\n';
}

}  // namespace polyrate
