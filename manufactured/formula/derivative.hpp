#pragma once

#include <unordered_map>

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// The exact partial derivative. It adds a bounded number of nodes for each node of the formula.
/// Piecewise formulas (abs, min, max, if, floor) are differentiated piece by piece.
[[nodiscard]] Expr derivative(Graph& graph, Expr formula, Variable variable);

/// Takes derivatives of many formulas in one variable, and of each shared part only once.
class Differentiator {
 public:
  Differentiator(Graph& graph, Variable variable) : graph_(&graph), variable_(variable) {}

  /// What derivative() gives.
  [[nodiscard]] Expr of(Expr formula);

 private:
  Graph* graph_;
  Variable variable_;
  std::unordered_map<Expr, Expr> slopes_{{Graph::zero, Graph::zero}};
};

}  // namespace polyrate
