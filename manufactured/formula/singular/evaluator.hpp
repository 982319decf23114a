#pragma once

#include <memory>
#include <mutex>

#include "manufactured/formula/program.hpp"
#include "manufactured/formula/singular/probed_graph.hpp"

namespace polyrate {

/// A Program that gives the limits of with_limits(). It is compiled when it is first called, and
/// as a rule the limits are sought only when a value is first not finite. Thread-safe.
class FormulaEvaluator {
 public:
  /// @param graph must outlive this
  FormulaEvaluator(const Graph& graph, std::vector<Expr> formulas, FormulaDomain domain)
      : graph_(&graph), formulas_(std::move(formulas)), domain_(std::move(domain)) {}

  /// As Program::run().
  bool evaluate(const VariableValues& variables, std::size_t n, std::span<double> out);

 private:
  [[nodiscard]] Program compile(bool limits) const;

  const Graph* graph_;
  std::vector<Expr> formulas_;
  FormulaDomain domain_;
  std::array<std::once_flag, 2> compiled_;
  std::array<std::unique_ptr<Program>, 2> programs_;  ///< without the limits and with them
};

}  // namespace polyrate
