#pragma once

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// Whole, and small enough that sums and products of such numbers are known to be exact.
[[nodiscard]] inline bool is_integer(double value) {
  return value == std::floor(value) && std::abs(value) < 1e15;
}

/// A simpler formula for a node that is not yet in the graph, or nothing. The rules drop zeros and
/// ones, move signs outward, gather whole factors and cancel constant ones. A product with zero is
/// zero, finite or not.
[[nodiscard]] std::optional<Expr> simplified(Graph& graph, const Node& node);

}  // namespace polyrate
