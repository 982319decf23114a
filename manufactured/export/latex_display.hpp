#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/results/parameters.hpp"
#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// The text left of a formula, with the alignment mark, and the formula.
using LatexRow = std::pair<std::string, Expr>;

/// Sets the formulas of one problem in LaTeX.
class LatexDisplay {
 public:
  /// @param coordinates those of space
  /// @param helpers the names under which these parts are set apart
  LatexDisplay(const std::vector<std::string>& coordinates, const Parameters& parameters,
               const std::map<Expr, std::string>& helpers);

  [[nodiscard]] const std::string& symbol(int variable) const { return variables_[variable]; }

  /// Aligned equations, followed by the parts that they name.
  [[nodiscard]] std::string operator()(const Graph& graph, const std::vector<LatexRow>& rows) const;

 private:
  std::vector<std::string> variables_;
  std::map<Expr, std::string> helpers_;
};

/// A document for pdflatex.
[[nodiscard]] std::string latex_document(const std::string& title, const std::string& description,
                                         const std::string& body);

}  // namespace polyrate
