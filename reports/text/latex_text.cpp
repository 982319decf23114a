#include "reports/text/latex_text.hpp"

#include <array>
#include <cctype>
#include <cstdint>
#include <optional>

#include <fmt/format.h>

#include "core/text/greek.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

struct Spelling {
  std::string_view character;
  std::string_view latex;
};

/// The letters that a command such as \" makes from `bases`.
struct Accent {
  char command;
  char32_t combining;
  std::u32string_view letters;
  std::string_view bases;
};

// clang-format off
/// By the names of their mathematical commands.
constexpr auto symbols = std::to_array<Spelling>({
    {"×", "times"}, {"±", "pm"}, {"·", "cdot"}, {"÷", "div"}, {"≤", "le"}, {"≥", "ge"},
    {"≠", "ne"}, {"≈", "approx"}, {"≡", "equiv"}, {"∼", "sim"}, {"∞", "infty"}, {"∇", "nabla"},
    {"∂", "partial"}, {"∈", "in"}, {"⊂", "subset"}, {"∪", "cup"}, {"∩", "cap"}, {"∑", "sum"},
    {"∫", "int"}, {"√", "surd"}, {"→", "to"}, {"←", "leftarrow"}, {"⇒", "Rightarrow"},
    {"‖", "Vert"}, {"⟨", "langle"}, {"⟩", "rangle"}, {"ℓ", "ell"},
    {"†", "dagger"}, {"‡", "ddagger"}, {"•", "bullet"}, {"∆", "Delta"}, {"\\", "backslash"},
    {"|", "vert"}, {"{", "lbrace"}, {"}", "rbrace"},});

constexpr auto specials = std::to_array<Spelling>({
    {"#", "\\#"}, {"$", "\\$"}, {"%", "\\%"}, {"&", "\\&"}, {"_", "\\_"}, {"<", "\\textless{}"},
    {">", "\\textgreater{}"}, {"~", "\\textasciitilde{}"}, {"^", "\\textasciicircum{}"},
    {"[", "{[}"}, {"]", "{]}"}, {"*", "{*}"}, {"`", "{`}"}, {"\"", "''"}, {"–", "--"}, {"—", "---"},
    {"‘", "{`}"}, {"’", "'"}, {"“", "{``}"}, {"”", "''"}, {"…", "\\dots{}"}, {"\u00A0", "~"},
    {"−", "$-$"}, {"°", "$^\\circ$"}, {"½", "$1/2$"}, {"¼", "$1/4$"}, {"¾", "$3/4$"},
    {"⅓", "$1/3$"}, {"⅔", "$2/3$"}, {"§", "\\S{}"}, {"ß", "\\ss{}"}, {"æ", "\\ae{}"},
    {"Æ", "\\AE{}"}, {"œ", "\\oe{}"}, {"Œ", "\\OE{}"}, {"ø", "\\o{}"}, {"Ø", "\\O{}"},
    {"ł", "\\l{}"}, {"Ł", "\\L{}"}, {"ı", "\\i{}"}, {"ο", "$o$"},});

constexpr std::array accents{
    Accent{'`', 0x300, U"ÀÈÌÒÙàèìòù", "AEIOUaeiou"},
    Accent{'\'', 0x301, U"ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź", "AEIOUYaeiouyCcLlNnRrSsZz"},
    Accent{'^', 0x302, U"ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"},
    Accent{'~', 0x303, U"ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"},
    Accent{'=', 0x304, U"ĀāĒēĪīŌōŪū", "AaEeIiOoUu"},
    Accent{'u', 0x306, U"ĂăĔĕĞğĬĭŎŏŬŭ", "AaEeGgIiOoUu"},
    Accent{'.', 0x307, U"ĊċĖėĠġİŻż", "CcEeGgIZz"},
    Accent{'"', 0x308, U"ÄËÏÖÜäëïöüÿŸ", "AEIOUaeiouyY"},
    Accent{'r', 0x30A, U"ÅåŮů", "AaUu"},
    Accent{'H', 0x30B, U"ŐőŰű", "OoUu"},
    Accent{'v', 0x30C, U"ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"},
    Accent{'c', 0x327, U"ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"},};
// clang-format on

constexpr std::u32string_view superscripts = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
constexpr std::u32string_view subscripts = U"₀₁₂₃₄₅₆₇₈₉₊₋";
constexpr std::string_view scripted = "0123456789+-";

template <class Table>
std::optional<std::string_view> look_up(const Table& table, std::string_view character) {
  for (const Spelling& entry : table) {
    if (entry.character == character) return entry.latex;
  }
  return std::nullopt;
}

bool is_letter(char c) {
  return std::isalpha(static_cast<unsigned char>(c)) != 0;
}

/// Appends an accented letter, or puts a combining accent on the letter that ends `out`.
bool append_accent(std::string& out, char32_t c) {
  for (const Accent& accent : accents) {
    if (const std::size_t at = accent.letters.find(c); at != std::u32string_view::npos) {
      out += accent.bases[at];
    } else if (c != accent.combining || out.empty() || !is_letter(out.back())) {
      continue;
    }
    out.replace(out.size() - 1, 1, fmt::format("\\{}{{{}}}", accent.command, out.back()));
    return true;
  }
  return false;
}

std::string spelling(char32_t c, std::string_view bytes) {
  if (const auto latex = look_up(specials, bytes)) return std::string(*latex);
  if (const auto letter = leading_greek(bytes)) return fmt::format("$\\{}$", letter->name);
  if (const auto name = look_up(symbols, bytes)) return fmt::format("$\\{}$", *name);
  if (const std::size_t at = superscripts.find(c); at != std::u32string_view::npos) {
    return fmt::format("$^{{{}}}$", scripted[at]);
  }
  if (const std::size_t at = subscripts.find(c); at != std::u32string_view::npos) {
    return fmt::format("$_{{{}}}$", scripted[at]);
  }
  if (c < 0x80) return std::string(bytes);
  return fmt::format("{{[U+{:04X}]}}", static_cast<std::uint32_t>(c));
}

}  // namespace

std::string latex_text(std::string_view text) {
  const std::string line = printable(text);
  std::string out;
  for (std::string_view rest = line; !rest.empty();) {
    const char* start = rest.data();
    const char32_t c = take_character(rest);
    if (c == ' ' || c == '.' || std::isalnum(static_cast<unsigned char>(*start)) != 0) {
      out += *start;
    } else if (c == '-' && rest.starts_with('-')) {
      out += "-{}";
    } else if (!append_accent(out, c)) {
      out += spelling(c, std::string_view(start, rest.data()));
    }
  }
  return out;
}

std::string latex_key(std::string_view text) {
  std::string key(text);
  for (char& c : key) {
    const bool safe = std::isalnum(static_cast<unsigned char>(c)) != 0 ||
                      std::string_view(":._-+/").find(c) != std::string_view::npos;
    if (!safe) c = '-';
  }
  return key;
}

}  // namespace polyrate
