#include "manufactured/formula/spelling.hpp"

#include <span>

#include "core/text/greek.hpp"

namespace polyrate {
namespace {

struct Entry {
  std::string_view written;
  std::string_view meaning;
};

// clang-format off
constexpr Entry blanks[] = {
    {" ", ""}, {"\t", ""}, {"\n", ""}, {"\r", ""}, {"\u00a0", ""}, {"\u2009", ""}, {"\u202f", ""},
    {"\u200b", ""}};

// A symbol comes before those that it starts with.
constexpr Entry symbols[] = {
    {"**", "^"}, {"<=", "<="}, {">=", ">="}, {"==", "=="}, {"!=", "!="}, {"&&", "and"},
    {"||", "or"}, {"!", "not"}, {"+", "+"}, {"-", "-"}, {"*", "*"}, {"/", "/"}, {"^", "^"},
    {"(", "("}, {")", ")"}, {",", ","}, {"<", "<"}, {">", ">"}, {"−", "-"}, {"–", "-"}, {"‐", "-"},
    {"×", "*"}, {"·", "*"}, {"⋅", "*"}, {"∙", "*"}, {"∗", "*"}, {"÷", "/"}, {"∕", "/"}, {"≤", "<="},
    {"⩽", "<="}, {"≥", ">="}, {"⩾", ">="}, {"≠", "!="}, {"∧", "and"}, {"∨", "or"}, {"¬", "not"},
    {"√", "√"}};

constexpr Entry superscripts[] = {
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"}, {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"},
    {"⁸", "8"}, {"⁹", "9"}, {"⁻", "-"}};

constexpr Entry subscripts[] = {
    {"₀", "0"}, {"₁", "1"}, {"₂", "2"}, {"₃", "3"}, {"₄", "4"}, {"₅", "5"}, {"₆", "6"}, {"₇", "7"},
    {"₈", "8"}, {"₉", "9"}};
// clang-format on

/// In the order of Alphabet.
constexpr std::span<const Entry> alphabets[] = {blanks, symbols, superscripts, subscripts};

/// A variant form, such as ϑ, is the same name as its letter.
std::optional<Spelling> leading_greek_name(std::string_view text) {
  const auto letter = leading_greek(text);
  if (!letter) return std::nullopt;
  return Spelling{std::string(letter->name.substr(letter->name.starts_with("var") ? 3 : 0)),
                  letter->character.size()};
}

}  // namespace

std::optional<Spelling> leading(std::string_view text, Alphabet alphabet) {
  for (const Entry& entry : alphabets[static_cast<int>(alphabet)]) {
    if (text.starts_with(entry.written)) {
      return Spelling{std::string(entry.meaning), entry.written.size()};
    }
  }
  return std::nullopt;
}

std::optional<Spelling> leading_name(std::string_view text) {
  Spelling name;
  while (name.length < text.size()) {
    const std::string_view rest = text.substr(name.length);
    const char c = rest[0];
    const bool first = name.length == 0;
    const bool plain = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
                       (!first && c >= '0' && c <= '9');
    auto letter = plain ? Spelling{std::string(1, c), 1} : leading_greek_name(rest);
    if (!letter && !first) letter = leading(rest, Alphabet::subscript);
    if (!letter) break;
    name.text += letter->text;
    name.length += letter->length;
  }
  if (name.length == 0) return std::nullopt;
  return name;
}

}  // namespace polyrate
