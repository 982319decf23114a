#include "manufactured/export/labels.hpp"

#include "core/text/utf8.hpp"

namespace polyrate {

std::string comment_text(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string plain;
  for (const char c : text) {
    if (plain.size() >= longest && starts_character(c)) return plain + "...";
    const char before = plain.empty() ? ' ' : plain.back();
    const bool delimits = (c == '/' && before == '*') || (c == '*' && before == '/');
    const bool safe = static_cast<unsigned char>(c) > ' ' && c != '\x7f' && c != '\\' &&
                      !delimits && (c != '?' || before != '?');
    if (safe || before != ' ') plain += safe ? c : ' ';
  }
  return plain;
}

std::string latex_label(std::string_view text) {
  std::string escaped;
  for (const char c : comment_text(text)) {
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) {
      escaped += {'\\', c};
    } else if (std::string_view("<>|").find(c) != std::string_view::npos) {
      escaped += {'$', c, '$'};
    } else if (c == '^' || c == '~') {
      escaped += {'\\', c, '{', '}'};
    } else if (starts_character(c)) {
      escaped += static_cast<unsigned char>(c) < 0x80 ? c : '?';
    }
  }
  return escaped;
}

}  // namespace polyrate
