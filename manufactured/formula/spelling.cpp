#include "manufactured/formula/spelling.hpp"

#include <algorithm>
#include <span>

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

// Without the letters that look like Latin ones.
constexpr Entry greek[] = {
    {"α", "alpha"}, {"β", "beta"}, {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"},
    {"ϵ", "epsilon"}, {"ζ", "zeta"}, {"η", "eta"}, {"θ", "theta"}, {"ϑ", "theta"}, {"ι", "iota"},
    {"κ", "kappa"}, {"λ", "lambda"}, {"μ", "mu"}, {"\u00b5", "mu"}, {"ν", "nu"}, {"ξ", "xi"},
    {"π", "pi"}, {"ρ", "rho"}, {"ϱ", "rho"}, {"σ", "sigma"}, {"τ", "tau"}, {"υ", "upsilon"},
    {"φ", "phi"}, {"ϕ", "phi"}, {"χ", "chi"}, {"ψ", "psi"}, {"ω", "omega"}, {"Γ", "Gamma"},
    {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"}, {"Ξ", "Xi"}, {"Π", "Pi"}, {"Σ", "Sigma"},
    {"Φ", "Phi"}, {"Ψ", "Psi"}, {"Ω", "Omega"}};
// clang-format on

/// In the order of Alphabet.
constexpr std::span<const Entry> alphabets[] = {blanks, symbols, superscripts, subscripts, greek};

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
    auto letter = plain ? Spelling{std::string(1, c), 1} : leading(rest, Alphabet::greek);
    if (!letter && !first) letter = leading(rest, Alphabet::subscript);
    if (!letter) break;
    name.text += letter->text;
    name.length += letter->length;
  }
  if (name.length == 0) return std::nullopt;
  return name;
}

bool is_greek_letter(std::string_view name) {
  return std::any_of(std::begin(greek), std::end(greek),
                     [&](const Entry& entry) { return entry.meaning == name; });
}

}  // namespace polyrate
