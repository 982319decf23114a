#include "reports/text/rich_text.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>

#include <fmt/format.h>

#include "core/io/fixed_text.hpp"
#include "core/text/greek.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/latex_text.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

/// Digits with a true minus sign where they are typeset.
RichText numeral(const std::string& text) {
  if (!text.starts_with('-')) return {text, text, text};
  return {text, "\u2212" + text.substr(1), "$-$" + text.substr(1)};
}

RichText not_finite(double value) {
  if (std::isnan(value)) return words("NaN");
  return value > 0 ? RichText{"inf", "∞", "$\\infty$"} : RichText{"-inf", "\u2212∞", "$-\\infty$"};
}

struct Scientific {
  std::string mantissa;
  int exponent = 0;
};

Scientific split(const std::string& text) {
  const std::size_t e = text.find('e');
  return {text.substr(0, e), std::stoi(text.substr(e + 1))};
}

/// `plain` is the number in C's notation with an exponent.
RichText times_ten(const std::string& plain) {
  const auto [mantissa, exponent] = split(plain);
  return {plain, numeral(mantissa).markup + "×" + power_of_ten(exponent).markup,
          fmt::format("${}\\times10^{{{}}}$", mantissa, exponent)};
}

/// Fortran's E format, whose mantissa lies between 0.1 and 1.
RichText fortran_number(const std::string& plain, double value) {
  auto [digits, exponent] = split(plain);
  std::erase_if(digits, [](char c) { return c == '.' || c == '-'; });
  return numeral(
      fmt::format("{}0.{}E{:+03}", value < 0 ? "-" : "", digits, value == 0 ? 0 : exponent + 1));
}

bool is_identifier(std::string_view name) {
  return !name.empty() &&
         std::all_of(name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c); });
}

}  // namespace

RichText operator+(RichText left, const RichText& right) {
  left.plain += right.plain;
  left.markup += right.markup;
  left.latex += right.latex;
  return left;
}

RichText words(std::string_view text) {
  return {printable(text), xml_text(text), latex_text(text)};
}

RichText symbol(std::string_view name) {
  const std::string_view base = name.substr(0, name.find_first_of("_0123456789"));
  std::string_view index = name.substr(base.size());
  if (index.starts_with('_')) index.remove_prefix(1);
  const auto greek = greek_letter(base);
  const bool letter = greek || (base.size() == 1 && is_identifier(base));
  if (!letter || (base != name && !is_identifier(index))) return words(name);

  RichText spelt{std::string(name), fmt::format("<i>{}</i>", greek.value_or(base)),
                 fmt::format("${}{}", greek ? "\\" : "", base)};
  if (!index.empty()) {
    spelt.markup += fmt::format("<sub>{}</sub>", index);
    spelt.latex += fmt::format("_{{\\mathrm{{{}}}}}", index);
  }
  spelt.latex += '$';
  return spelt;
}

RichText equation(std::string_view name, const RichText& value) {
  return symbol(name) + RichText{" = ", " = ", "${}={}$"} + value;
}

void append_item(RichText& list, const RichText& item) {
  if (!item.empty()) list = list.empty() ? item : list + words(", ") + item;
}

double typeset_width(const RichText& text) {
  double width = 0;
  double size = 1;
  for (std::string_view rest = text.markup; !rest.empty();) {
    if (rest.starts_with("<su")) size = 0.8;
    if (rest.starts_with("</su")) size = 1;
    const char32_t c = take_character(rest);
    if (c == '<' || c == '&') rest.remove_prefix(rest.find(c == '<' ? '>' : ';') + 1);
    if (c == '<') continue;
    const bool narrow = std::u32string_view(U" .,()|‖-").find(c) != std::u32string_view::npos;
    const bool broad = std::u32string_view(U"×+−=∇EQmw").find(c) != std::u32string_view::npos;
    width += size * (narrow ? 0.65 : (broad ? 1.6 : 1));
  }
  return width;
}

RichText styled_number(double value, TableStyle::Numbers style, int digits) {
  if (!std::isfinite(value)) return not_finite(value);
  const std::string plain = fmt::format("{:.{}e}", value, digits - 1);
  if (style == TableStyle::Numbers::fortran) return fortran_number(plain, value);
  if (style == TableStyle::Numbers::e) return numeral(plain);
  return value == 0 ? words("0") : times_ten(plain);
}

RichText fixed_number(double value, int decimals) {
  if (!std::isfinite(value)) return not_finite(value);
  if (std::abs(value) >= 1e9) return styled_number(value, TableStyle::Numbers::scientific, 3);
  return numeral(fixed_text(value, decimals));
}

RichText exact_number(double value) {
  if (!std::isfinite(value)) return not_finite(value);
  const std::string plain = fmt::format("{}", value);
  const double size = std::abs(value);
  if (size == 0) return words("0");
  if (size >= 1e3 || size < 1e-2) {
    const std::string rounded = fmt::format("{:.0e}", value);
    if (rounded.starts_with('1') && std::strtod(rounded.c_str(), nullptr) == value) {
      RichText power = power_of_ten(split(rounded).exponent);
      power.plain = plain;
      return power;
    }
  }
  if (plain.find('e') != std::string::npos) return times_ten(plain);
  for (int below = 3; below <= 12 && plain.size() > 12 && size < 100; ++below) {
    const double above = std::round(value * below);
    if (above / below == value) return numeral(fmt::format("{}/{}", above, below));
  }
  return numeral(plain);
}

RichText power_of_ten(int exponent) {
  return {fmt::format("1e{}", exponent),
          fmt::format("10<sup>{}</sup>", numeral(std::to_string(exponent)).markup),
          fmt::format("$10^{{{}}}$", exponent)};
}

}  // namespace polyrate
