#pragma once

#include <span>
#include <vector>

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// A number and how far it may be from the true one.
struct Uncertain {
  double value = 0;
  double error = 0;
};

/// The result of one operation, which is itself off by `unit` of its size.
/// @param known the values that the node's operands index
/// @pre the node is no variable
[[nodiscard]] Uncertain propagate(const Node& node, std::span<const Uncertain> known, double unit);

/// A running error analysis of one formula, which sees the digits that cancellation costs.
class RoundOff {
 public:
  RoundOff(const Graph& graph, Expr formula);

  /// The formula's value, if each operation and each constant that is not whole is off by `unit`
  /// of its size.
  /// @param variables in the order of Variable, with the parameters last
  [[nodiscard]] Uncertain evaluate(std::span<const Uncertain> variables, double unit) const;

 private:
  std::vector<Node> nodes_;  ///< with operands that index this list
};

}  // namespace polyrate
