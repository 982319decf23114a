#pragma once

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// The exact partial derivative. It adds a bounded number of nodes for each node of the formula.
/// Piecewise formulas (abs, min, max, if, floor) are differentiated piece by piece.
[[nodiscard]] Expr derivative(Graph& graph, Expr formula, Variable variable);

}  // namespace polyrate
