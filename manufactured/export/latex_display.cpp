#include "manufactured/export/latex_display.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/labels.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

/// TeX holds a whole display in memory, so a long one is cut.
constexpr std::size_t most_lines = 100;

constexpr std::string_view preamble = R"(\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath}
\allowdisplaybreaks
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
)";

}  // namespace

LatexDisplay::LatexDisplay(const std::vector<std::string>& coordinates,
                           const Parameters& parameters, const std::map<Expr, std::string>& helpers)
    : variables_(first_parameter) {
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    variables_[variable_x + i] = latex_symbol(coordinates[i]);
    variables_[variable_nx + i] = fmt::format("n_{{{}}}", variables_[variable_x + i]);
  }
  variables_[variable_t] = "t";
  for (const Parameter& parameter : parameters) variables_.push_back(latex_symbol(parameter.name));
  for (const auto& [expr, name] : helpers) helpers_[expr] = latex_symbol(name);
}

std::string LatexDisplay::operator()(const Graph& graph, const std::vector<LatexRow>& rows) const {
  std::vector<Expr> formulas;
  formulas.reserve(rows.size());
  for (const LatexRow& row : rows) formulas.push_back(row.second);
  const Listing listing = list_formulas(graph, formulas, latex_notation(), variables_, helpers_);
  std::vector<std::string> lines;
  lines.reserve(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) lines.push_back(rows[i].first + listing.results[i]);
  for (const Assignment& step : listing.steps) {
    const bool first = lines.size() == rows.size();
    lines.push_back(fmt::format("{}{} &{} {}", first ? "\\text{where} \\quad " : "", step.name,
                                step.is_condition ? "\\iff" : "=", step.text));
  }
  std::string text;
  for (std::size_t first = 0; first < lines.size(); first += most_lines) {
    const auto part = std::span(lines).subspan(first, std::min(most_lines, lines.size() - first));
    text += fmt::format("\\begin{{align*}}\n  {}\n\\end{{align*}}\n", fmt::join(part, " \\\\\n  "));
  }
  return text;
}

std::string latex_document(const std::string& title, const std::string& description,
                           const std::string& body) {
  return fmt::format("{}\\section*{{{}}}\n{}\n\n{}\n\\end{{document}}\n", preamble,
                     latex_label(title), latex_label(description), body);
}

}  // namespace polyrate
