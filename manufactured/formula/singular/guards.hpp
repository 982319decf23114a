#pragma once

#include <span>
#include <vector>

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// The same formulas, fit for code that computes every part of them, taken or not. Wherever a
/// division, a root, a logarithm or the like is not needed, it gets a harmless operand, so nothing
/// traps in a branch that `if`, `and` or `or` guards. The size stays linear in that of the graph.
[[nodiscard]] std::vector<Expr> guarded(Graph& graph, std::span<const Expr> formulas);

}  // namespace polyrate
