#include "manufactured/formula/round_off.hpp"

#include <algorithm>

#include "manufactured/formula/simplify.hpp"

namespace polyrate {

Uncertain propagate(const Node& node, std::span<const Uncertain> known, double unit) {
  if (node.op == Op::constant) {
    return {node.value, is_integer(node.value) ? 0 : unit * std::abs(node.value)};
  }
  std::array<double, 3> in{};
  for (int i = 0; i < arity(node.op); ++i) in[i] = known[node.operands[i]].value;
  const double value = operate(node.op, in[0], in[1], in[2]);
  double error = is_condition(node.op) ? 0 : unit * std::abs(value);
  for (int i = 0; i < arity(node.op); ++i) {
    double change = 0;
    for (const double sign : {-1.0, 1.0}) {
      auto moved = in;
      moved[i] += sign * known[node.operands[i]].error;
      // fmax passes over a side on which the operation is not defined.
      change = std::fmax(change, std::abs(operate(node.op, moved[0], moved[1], moved[2]) - value));
    }
    error += change;
  }
  return {value, is_condition(node.op) ? std::min(error, 1.0) : error};
}

RoundOff::RoundOff(const Graph& graph, Expr formula) {
  const std::vector<Expr> order = graph.needed_by({&formula, 1});
  for (const Expr expr : order) {
    for (Expr& operand : nodes_.emplace_back(graph[expr]).operands) {
      operand =
          static_cast<Expr>(std::lower_bound(order.begin(), order.end(), operand) - order.begin());
    }
  }
}

Uncertain RoundOff::evaluate(std::span<const Uncertain> variables, double unit) const {
  std::vector<Uncertain> known;
  known.reserve(nodes_.size());
  for (const Node& node : nodes_) {
    if (node.op == Op::variable) {
      known.push_back(variables[static_cast<int>(node.value)]);
    } else {
      known.push_back(propagate(node, known, unit));
    }
  }
  return known.back();
}

}  // namespace polyrate
