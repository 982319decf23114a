#include "core/io/yaml/yaml_source.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/text/utf8.hpp"

namespace polyrate {

YamlSource::YamlSource(std::string_view text, std::string name)
    : text_(text), name_(std::move(name)), line_starts_{0}, characters_{0} {
  characters_.reserve(text.size() + 1);
  for (const char byte : text) {
    characters_.push_back(characters_.back() + (starts_character(byte) ? 1 : 0));
    if (byte == '\n') line_starts_.push_back(characters_.back());
  }
}

Location YamlSource::at(std::size_t offset) const {
  const int character = characters_[std::min(offset, text_.size())];
  const auto next = std::upper_bound(line_starts_.begin(), line_starts_.end(), character);
  return {name_, static_cast<int>(next - line_starts_.begin()), character - *(next - 1) + 1};
}

Location YamlSource::scalar_at(std::size_t offset) const {
  const auto is = [&](std::string_view one_of) {
    return offset < text_.size() && one_of.find(text_[offset]) != std::string_view::npos;
  };
  const auto skip_past = [&](std::string_view ends) {
    offset = text_.find_first_not_of(" \t\n", text_.find_first_of(ends, offset));
  };
  for (int property = 0; property < 2 && is("&!"); ++property) skip_past(" \t\n");
  if (is("|>")) {
    skip_past("\n");
  } else if (is("\"'")) {
    ++offset;
  }
  return at(offset);
}

bool YamlSource::follows_quote(const Location& where) const {
  const int character = line_starts_[where.line - 1] + where.column - 1;
  const auto found = std::lower_bound(characters_.begin(), characters_.end(), character);
  const auto offset = found - characters_.begin();
  return offset > 0 && (text_[offset - 1] == '"' || text_[offset - 1] == '\'');
}

bool YamlSource::has_lone_tag(std::size_t offset) const {
  return offset < text_.size() && text_.substr(offset).starts_with("! ");
}

InputError YamlSource::syntax_error(std::size_t offset, const std::string& complaint) const {
  const std::string_view before = text_.substr(0, offset);
  const std::string_view line = text_.substr(before.rfind('\n') + 1);
  const auto says = [&](std::string_view part) {
    return complaint.find(part) != std::string::npos;
  };
  std::string_view advice = "Check the indentation, and quote text that holds any of : # [ ] { } ,";
  if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
    advice = "Indent with spaces, not tabs.";
  } else if (says("EOF in scalar")) {
    advice = "A quote is never closed.";
  } else if (says("flow")) {
    advice = "Check that each [ and { is closed, and quote text that holds any of : # [ ] { } ,";
  } else if (says("escape") || says("hex")) {
    advice = "Use single quotes, which keep a backslash as it is.";
  } else if (says("anchor") || says("alias")) {
    advice = "An alias *name needs an anchor &name above it. Quote text that starts with * or &.";
  }
  // The parser may quote one byte of a longer character.
  std::string cause = complaint;
  std::erase_if(cause, [](unsigned char c) { return c < ' ' || c > '~'; });
  return {at(offset), fmt::format("this is not valid YAML: {}. {}", cause, advice)};
}

}  // namespace polyrate
