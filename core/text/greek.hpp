#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace polyrate {

struct GreekLetter {
  std::string_view character;  ///< in UTF-8
  std::string_view name;       ///< of its command in LaTeX
};

// clang-format off
/// The letters that LaTeX has a command for. Where a character or a name stands twice, the first
/// entry is the usual one.
inline constexpr auto greek_letters = std::to_array<GreekLetter>({
    {"α", "alpha"}, {"β", "beta"}, {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"}, {"ζ", "zeta"},
    {"η", "eta"}, {"θ", "theta"}, {"ι", "iota"}, {"κ", "kappa"}, {"λ", "lambda"}, {"μ", "mu"},
    {"ν", "nu"}, {"ξ", "xi"}, {"π", "pi"}, {"ρ", "rho"}, {"σ", "sigma"}, {"τ", "tau"},
    {"υ", "upsilon"}, {"φ", "phi"}, {"χ", "chi"}, {"ψ", "psi"}, {"ω", "omega"}, {"Γ", "Gamma"},
    {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"}, {"Ξ", "Xi"}, {"Π", "Pi"}, {"Σ", "Sigma"},
    {"Υ", "Upsilon"}, {"Φ", "Phi"}, {"Ψ", "Psi"}, {"Ω", "Omega"}, {"ϵ", "epsilon"}, {"ϕ", "phi"},
    {"\u00b5", "mu"}, {"ε", "varepsilon"}, {"φ", "varphi"}, {"ϑ", "vartheta"}, {"ϱ", "varrho"},
    {"ς", "varsigma"}});
// clang-format on

/// The letter that `name` spells out, as "lambda" and "Omega" do.
[[nodiscard]] constexpr std::optional<std::string_view> greek_letter(std::string_view name) {
  for (const GreekLetter& letter : greek_letters) {
    if (letter.name == name) return letter.character;
  }
  return std::nullopt;
}

/// The letter that `text` starts with, if any.
[[nodiscard]] constexpr std::optional<GreekLetter> leading_greek(std::string_view text) {
  for (const GreekLetter& letter : greek_letters) {
    if (text.starts_with(letter.character)) return letter;
  }
  return std::nullopt;
}

}  // namespace polyrate
