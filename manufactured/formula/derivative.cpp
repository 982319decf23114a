#include "manufactured/formula/derivative.hpp"

#include <algorithm>
#include <unordered_set>

namespace polyrate {
namespace {

constexpr Expr zero = Graph::zero;
constexpr Expr one = Graph::one;

/// The derivative of `self` = op(a), given da.
Expr of_function(Graph& g, Expr self, Expr da) {
  const Expr a = g[self].operands[0];
  const auto over_root = [&](Expr radicand) { return g.divide(da, g.make(Op::sqrt, radicand)); };
  const auto one_minus_square = [&] { return g.multiply(g.subtract(one, a), g.add(one, a)); };
  switch (g[self].op) {
    case Op::negate:
      return g.negate(da);
    case Op::abs: {
      const Expr negative = g.make(Op::less, a, zero);
      return g.make(Op::select, negative, g.negate(da), da);
    }
    case Op::sqrt:
      return g.divide(da, g.multiply(g.constant(2), self));
    case Op::exp:
      return g.multiply(da, self);
    case Op::log:
      return g.divide(da, a);
    case Op::log10:
      return g.divide(da, g.multiply(g.make(Op::log, g.constant(10)), a));
    case Op::erf: {
      const Expr scale = g.divide(g.constant(2), g.make(Op::sqrt, g.make(Op::pi)));
      return g.multiply(g.multiply(scale, da), g.make(Op::exp, g.negate(g.square(a))));
    }
    case Op::sin:
      return g.multiply(da, g.make(Op::cos, a));
    case Op::cos:
      return g.negate(g.multiply(da, g.make(Op::sin, a)));
    case Op::tan:
      return g.multiply(da, g.add(one, g.square(self)));
    case Op::asin:
      return over_root(one_minus_square());
    case Op::acos:
      return g.negate(over_root(one_minus_square()));
    case Op::atan:
      return g.divide(da, g.add(one, g.square(a)));
    case Op::sinh:
      return g.multiply(da, g.make(Op::cosh, a));
    case Op::cosh:
      return g.multiply(da, g.make(Op::sinh, a));
    case Op::tanh:  // 1 / cosh^2 would overflow on a sharp front
      return g.multiply(da, g.subtract(one, g.square(self)));
    case Op::asinh:
      return over_root(g.add(g.square(a), one));
    case Op::acosh:
      return over_root(g.negate(one_minus_square()));
    case Op::atanh:
      return g.divide(da, one_minus_square());
    default:
      return zero;
  }
}

/// The derivative of `self` = op(a, b), given da and db.
Expr of_operator(Graph& g, Expr self, Expr da, Expr db) {
  const Expr a = g[self].operands[0];
  const Expr b = g[self].operands[1];
  switch (g[self].op) {
    case Op::add:
      return g.add(da, db);
    case Op::subtract:
      return g.subtract(da, db);
    case Op::multiply:
      return g.add(g.multiply(da, b), g.multiply(a, db));
    case Op::divide:
      return g.divide(g.subtract(da, g.multiply(self, db)), b);
    case Op::power: {
      const Expr lower = g.multiply(b, g.make(Op::power, a, g.subtract(b, one)));
      return g.add(g.multiply(da, lower), g.multiply(g.multiply(db, g.make(Op::log, a)), self));
    }
    case Op::atan2:
      return g.divide(g.subtract(g.multiply(b, da), g.multiply(a, db)),
                      g.add(g.square(b), g.square(a)));
    case Op::min:
      return g.make(Op::select, g.make(Op::less, a, b), da, db);
    case Op::max:
      return g.make(Op::select, g.make(Op::less, a, b), db, da);
    default:
      return zero;
  }
}

}  // namespace

Expr derivative(Graph& graph, Expr formula, Variable variable) {
  return Differentiator(graph, variable).of(formula);
}

Expr Differentiator::of(Expr formula) {
  Graph& graph = *graph_;
  std::vector<Expr> fresh;
  std::unordered_set<Expr> seen;
  const auto visit = [&](Expr expr) {
    if (!slopes_.contains(expr) && seen.insert(expr).second) fresh.push_back(expr);
  };
  visit(formula);
  for (std::size_t next = 0; next < fresh.size();) {
    for (const Expr operand : graph[fresh[next++]].operands) visit(operand);
  }
  std::sort(fresh.begin(), fresh.end());
  for (const Expr expr : fresh) {
    const Node node = graph[expr];
    const Expr da = slopes_.at(node.operands[0]);
    const Expr db = slopes_.at(node.operands[1]);
    const Expr dc = slopes_.at(node.operands[2]);
    Expr slope = zero;
    if (da == zero && db == zero && dc == zero) {
      if (node.op == Op::variable && static_cast<int>(node.value) == variable_) slope = one;
    } else if (node.op == Op::select) {
      slope = graph.make(Op::select, node.operands[0], db, dc);
    } else {
      slope = arity(node.op) == 1 ? of_function(graph, expr, da) : of_operator(graph, expr, da, db);
    }
    slopes_[expr] = slope;
  }
  return slopes_.at(formula);
}

}  // namespace polyrate
