#include "reports/text/escape.hpp"

#include <algorithm>
#include <cctype>

#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

bool is_one_of(char c, std::string_view characters) {
  return characters.find(c) != std::string_view::npos;
}

bool is_alphanumeric(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0;
}

void append_xml(std::string& out, char c) {
  switch (c) {
    case '&':
      out += "&amp;";
      break;
    case '<':
      out += "&lt;";
      break;
    case '>':
      out += "&gt;";
      break;
    case '"':
      out += "&quot;";
      break;
    default:
      out += c;
  }
}

/// Whether character `i` of a line would act as Markdown.
bool is_markdown_syntax(std::string_view line, std::size_t i) {
  const char before = i == 0 ? ' ' : line[i - 1];
  const char after = i + 1 == line.size() ? ' ' : line[i + 1];
  if (line[i] == '_') return !is_alphanumeric(before) || !is_alphanumeric(after);
  if (is_one_of(line[i], "-+=")) return i == 0 && !is_alphanumeric(after);
  if (is_one_of(line[i], ".)")) return after == ' ' && line.find_first_not_of("0123456789") == i;
  return is_one_of(line[i], "\\`*[]#|~$");
}

std::string enclosed(std::string_view text, char quote, std::string_view inner_quote) {
  std::string out(1, quote);
  for (const char c : text) out += c == quote ? inner_quote : std::string_view(&c, 1);
  return out + quote;
}

}  // namespace

std::string xml_text(std::string_view text) {
  std::string out;
  for (const char c : printable(text)) append_xml(out, c);
  return out;
}

std::string xml_lines(std::string_view text) {
  std::string out;
  for (const std::string& line : printable_lines(text)) {
    if (!out.empty()) out += '\n';
    out += xml_text(line);
  }
  return out;
}

std::string markdown_text(std::string_view text) {
  std::string line = printable(text);
  line.erase(0, line.find_first_not_of(' '));
  std::string out;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (is_markdown_syntax(line, i)) out += '\\';
    append_xml(out, line[i]);
  }
  return out;
}

std::string csv_text(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos && is_one_of(cell[first], "=+-@")) cell.insert(cell.begin(), '\'');
  // Where a semicolon is the separator, a spreadsheet would start a new cell at one.
  const bool bare = cell.find_first_of(",;\"#") == std::string::npos;
  return bare ? cell : enclosed(cell, '"', "\"\"");
}

}  // namespace polyrate
