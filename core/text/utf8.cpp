#include "core/text/utf8.hpp"

#include <utf8cpp/utf8/unchecked.h>

namespace polyrate {

char32_t take_character(std::string_view& text, char32_t fallback) {
  // Testing first spares an exception for each byte of text in another encoding.
  const std::string_view head = text.substr(0, 4);
  auto end = head.begin();
  const bool valid = utf8::find_invalid(head.begin(), head.end()) != head.begin();
  const char32_t code = valid ? utf8::unchecked::next(end) : fallback;
  text.remove_prefix(valid ? end - head.begin() : 1);
  return code;
}

void append_character(std::string& text, char32_t code) {
  utf8::unchecked::append(code, std::back_inserter(text));
}

}  // namespace polyrate
