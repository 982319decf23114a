#include "manufactured/problems/export/labels.hpp"

namespace polyrate {

std::string comment_text(std::string_view text) {
  constexpr std::size_t longest = 100;
  std::string plain;
  for (const char c : text.substr(0, text.size() > longest ? longest - 3 : longest)) {
    const char before = plain.empty() ? ' ' : plain.back();
    const bool delimits = (c == '/' && before == '*') || (c == '*' && before == '/');
    const bool safe = c > ' ' && c <= '~' && c != '\\' && c != '?' && !delimits;
    if (safe || before != ' ') plain += safe ? c : ' ';
  }
  if (text.size() > longest) plain += "...";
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
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace polyrate
