#include "reports/tables/table.hpp"

#include <fmt/format.h>

namespace polyrate {
namespace {

/// The exponent of a number set as a multiple of a power of ten; empty for anything else.
std::string_view exponent_of(const RichText& number) {
  constexpr std::string_view before = "\\times10^{";
  const std::string_view latex = number.latex;
  const std::size_t at = latex.find(before);
  if (at == std::string_view::npos || !latex.ends_with("}$")) return "";
  return latex.substr(at + before.size(), latex.size() - at - before.size() - 2);
}

double exponent_sign(const RichText& number) {
  return exponent_of(number).starts_with('-') ? 1 : 0;
}

double exponent_digits(const RichText& number) {
  return static_cast<double>(exponent_of(number).size()) - exponent_sign(number);
}

void pad_exponent(RichText& number, double sign, double digits) {
  if (exponent_of(number).empty()) return;
  std::string missing(static_cast<std::size_t>(digits - exponent_digits(number)), '0');
  if (sign > exponent_sign(number)) missing.insert(0, 1, '-');
  if (missing.empty()) return;
  number.latex.insert(number.latex.size() - 2, fmt::format("\\hphantom{{{}}}", missing));
  number.markup += "<sup>";
  for (std::size_t i = 0; i < missing.size(); ++i) number.markup += "\u2007";
  number.markup += "</sup>";
}

}  // namespace

std::vector<TablePart> parts_that_fit(const std::vector<double>& widths, double room) {
  std::vector<TablePart> parts(1);
  double used = widths[0];
  for (std::size_t g = 1; g < widths.size(); ++g) {
    if (g > 1 && used + widths[g] > room) {
      parts.push_back({g, g});
      used = widths[0];
    }
    parts.back().last = g + 1;
    used += widths[g];
  }
  return parts;
}

void align_exponents(Table& table) {
  const std::vector<double> signs = table.column_widths(exponent_sign);
  const std::vector<double> digits = table.column_widths(exponent_digits);
  for (Table::Block& block : table.blocks) {
    for (Table::Row& row : block.rows) {
      for (std::size_t c = 0; c < row.size(); ++c) pad_exponent(row[c].text, signs[c], digits[c]);
    }
  }
}

}  // namespace polyrate
