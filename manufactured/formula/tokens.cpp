#include "manufactured/formula/tokens.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include <fmt/format.h>

#include "core/text/utf8.hpp"
#include "manufactured/formula/spelling.hpp"

namespace polyrate {
namespace {

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// The first `count` characters of UTF-8 text.
std::string_view first_characters(std::string_view text, int count) {
  std::size_t end = 0;
  while (end < text.size() && (!starts_character(text[end]) || count-- > 0)) ++end;
  return text.substr(0, end);
}

std::string_view advice_on(char character) {
  if (character == '=') return " To compare, write '=='.";
  if (character == '|') return " Write abs(x) for |x|, and 'or' between conditions.";
  if (character == '&') return " Write 'and' between conditions.";
  if (character == '%') return " Write mod(a, b) for a remainder.";
  if (character == '?') return " Write if(condition, a, b) to choose between values.";
  if (character == '\\') return " Write names without a backslash: pi, lambda, sin(x).";
  if (std::string_view("[]{}").find(character) != std::string_view::npos) {
    return " Group with round brackets.";
  }
  return "";
}

}  // namespace

Tokens::Tokens(std::string_view formula, Location where, bool square_brackets)
    : formula_(formula), where_(std::move(where)), square_brackets_(square_brackets) {
  next_ = scan();
}

std::string_view Tokens::text_from(std::size_t offset) const {
  const std::string_view text = formula_.substr(offset, next_.offset - offset);
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

Token Tokens::take() {
  return std::exchange(next_, scan());
}

bool Tokens::accept(std::string_view symbol) {
  if (next_.kind != Token::Kind::symbol || next_.text != symbol) return false;
  take();
  return true;
}

void Tokens::fail(std::size_t offset, std::string_view message) const {
  const std::string_view before = formula_.substr(0, offset);
  Location place = where_;
  if (place.column > 0) {
    place.column += static_cast<int>(std::count_if(before.begin(), before.end(), starts_character));
  }
  // A long formula may have been folded over several lines, where a column is of little help.
  const std::string_view rest = formula_.substr(offset);
  if (offset < 60 || rest.empty()) throw InputError(place, message);
  const std::string_view line = rest.substr(0, rest.find('\n'));
  throw InputError(place, fmt::format("at '{}': {}", first_characters(line, 20), message));
}

Token Tokens::scan() {
  while (const auto blank = leading(formula_.substr(at_), Alphabet::blank)) at_ += blank->length;
  const std::string_view rest = formula_.substr(at_);
  const std::size_t start = at_;
  if (rest.empty()) return {Token::Kind::end, "", 0, start};
  if (is_digit(rest[0]) || (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1]))) {
    return scan_number();
  }
  if (const auto name = leading_name(rest)) {
    at_ += name->length;
    const bool word = name->text == "and" || name->text == "or" || name->text == "not";
    return {word ? Token::Kind::symbol : Token::Kind::name, name->text, 0, start};
  }
  if (const auto symbol = leading(rest, Alphabet::symbol)) {
    at_ += symbol->length;
    return {Token::Kind::symbol, symbol->text, 0, start};
  }
  if (square_brackets_ && (rest[0] == '[' || rest[0] == ']')) {
    return {Token::Kind::symbol, std::string(1, formula_[at_++]), 0, start};
  }
  if (leading(rest, Alphabet::superscript)) return scan_superscript();
  const std::string shown = static_cast<unsigned char>(rest[0]) < ' '
                                ? fmt::format("\\x{:02x}", static_cast<int>(rest[0]))
                                : std::string(first_characters(rest, 1));
  fail(start, fmt::format("a formula cannot hold '{}'.{}", shown, advice_on(rest[0])));
}

Token Tokens::scan_number() {
  Token token{Token::Kind::number, "", 0, at_};
  const auto peek = [&](std::size_t at) { return at < formula_.size() ? formula_[at] : '\0'; };
  while (is_digit(peek(at_)) || peek(at_) == '.') token.text += formula_[at_++];
  if (std::string_view("eEdD").find(peek(at_)) != std::string_view::npos) {
    const auto sign = leading(formula_.substr(at_ + 1), Alphabet::symbol);
    const bool has_sign = sign && (sign->text == "-" || sign->text == "+");
    const std::size_t digits = at_ + 1 + (has_sign ? sign->length : 0);
    if (is_digit(peek(digits))) {
      token.text += "e" + (has_sign ? sign->text : "");
      for (at_ = digits; is_digit(peek(at_));) token.text += formula_[at_++];
    }
  }
  const char* end = token.text.data() + token.text.size();
  const auto [stop, error] = std::from_chars(token.text.data(), end, token.value);
  if (stop != end) fail(token.offset, fmt::format("'{:.40}' is not a number.", token.text));
  if (error != std::errc()) {
    fail(token.offset, fmt::format("{:.40} is out of the range of double precision.", token.text));
  }
  return token;
}

Token Tokens::scan_superscript() {
  Token token{Token::Kind::superscript, "", 0, at_};
  while (const auto raised = leading(formula_.substr(at_), Alphabet::superscript)) {
    token.text += raised->text;
    at_ += raised->length;
  }
  const char* end = token.text.data() + token.text.size();
  const auto [stop, error] = std::from_chars(token.text.data(), end, token.value);
  if (stop != end || error != std::errc()) {
    fail(token.offset, "this superscript is not a whole number. Write the power with '^'.");
  }
  return token;
}

}  // namespace polyrate
