#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

using Simpler = std::optional<Expr>;

/// b, if the formula is -b.
Simpler without_sign(Graph& graph, Expr expr) {
  const Node node = graph[expr];
  if (node.op == Op::negate) return node.operands[0];
  if (node.op == Op::constant && node.value < 0) return graph.constant(-node.value);
  return std::nullopt;
}

/// b, if the formula is 2 * b.
Simpler halved(const Graph& graph, Expr expr) {
  const Node node = graph[expr];
  if (node.op != Op::multiply || graph.number(node.operands[0]) != 2.0) return std::nullopt;
  return node.operands[1];
}

Simpler simpler_sum(Graph& graph, Expr a, Expr b) {
  if (a == Graph::zero) return b;
  if (b == Graph::zero) return a;
  if (a == b) return graph.multiply(graph.constant(2), a);
  if (const auto positive = without_sign(graph, b)) return graph.subtract(a, *positive);
  if (graph[a].op == Op::negate) return graph.subtract(b, graph[a].operands[0]);
  return std::nullopt;
}

Simpler difference(Graph& graph, Expr a, Expr b) {
  if (b == Graph::zero) return a;
  if (a == Graph::zero) return graph.negate(b);
  if (a == b && graph[a].varies) return Graph::zero;
  if (const auto positive = without_sign(graph, b)) return graph.add(a, *positive);
  if (graph[a].op == Op::negate) return graph.negate(graph.add(graph[a].operands[0], b));
  return std::nullopt;
}

Simpler sign_moved_out(Graph& graph, Op op, Expr a, Expr b) {
  if (const auto left = without_sign(graph, a)) return graph.negate(graph.make(op, *left, b));
  if (const auto right = without_sign(graph, b)) return graph.negate(graph.make(op, a, *right));
  return std::nullopt;
}

Simpler simpler_product(Graph& graph, Expr a, Expr b) {
  if (a == Graph::zero || b == Graph::zero) return Graph::zero;
  if (a == Graph::one) return b;
  if (b == Graph::one) return a;
  if (const auto negative = sign_moved_out(graph, Op::multiply, a, b)) return negative;
  const auto factor = graph.number(a);
  if (!factor && graph.number(b)) return graph.multiply(b, a);
  const Node right = graph[b];
  // A coefficient times the gradient of w / coefficient, as in most interface problems.
  if (right.op == Op::divide && right.operands[1] == a && !graph[a].varies)
    return right.operands[0];
  if (!factor || !is_integer(*factor) || right.op != Op::multiply) return std::nullopt;
  const auto inner = graph.number(right.operands[0]);
  if (!inner || !is_integer(*inner) || !is_integer(*factor * *inner)) return std::nullopt;
  return graph.multiply(graph.constant(*factor * *inner), right.operands[1]);
}

Simpler quotient(Graph& graph, Expr a, Expr b) {
  if (b == Graph::one || (a == Graph::zero && graph[b].varies)) return a;
  const auto top = halved(graph, a);
  const auto bottom = halved(graph, b);
  if (top && bottom) return graph.divide(*top, *bottom);
  return sign_moved_out(graph, Op::divide, a, b);
}

Simpler simpler_power(Graph& graph, Expr base, Expr exponent) {
  if (exponent == Graph::zero) return Graph::one;
  if (exponent == Graph::one) return base;
  if (graph[base].op == Op::negate && graph.number(exponent) == 2.0) {
    return graph.square(graph[base].operands[0]);
  }
  if (graph[base].op == Op::exp && graph[base].operands[0] == Graph::one) {
    return graph.make(Op::exp, exponent);
  }
  return std::nullopt;
}

/// `and` is settled by a zero, `or` by a one.
Simpler simpler_logical(Expr a, Expr b, Expr settles, Expr neutral) {
  if (a == settles || b == neutral) return a;
  if (b == settles || a == neutral) return b;
  return std::nullopt;
}

}  // namespace

std::optional<Expr> simplified(Graph& graph, const Node& node) {
  const auto [a, b, c] = node.operands;
  switch (node.op) {
    case Op::negate:
      return without_sign(graph, a);
    case Op::add:
      return simpler_sum(graph, a, b);
    case Op::subtract:
      return difference(graph, a, b);
    case Op::multiply:
      return simpler_product(graph, a, b);
    case Op::divide:
      return quotient(graph, a, b);
    case Op::power:
      return simpler_power(graph, a, b);
    case Op::logical_and:
      return simpler_logical(a, b, Graph::zero, Graph::one);
    case Op::logical_or:
      return simpler_logical(a, b, Graph::one, Graph::zero);
    case Op::select:
      if (a == Graph::one || b == c) return b;
      return a == Graph::zero ? Simpler(c) : std::nullopt;
    default:
      return std::nullopt;
  }
}

}  // namespace polyrate
