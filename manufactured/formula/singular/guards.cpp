#include "manufactured/formula/singular/guards.hpp"

#include <algorithm>
#include <unordered_set>

#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

/// The operand with which an operation can fail, and a value of it with which it cannot.
struct Hazard {
  int operand = 0;
  Expr harmless = Graph::one;
};

bool is_sum_of_squares(const Graph& graph, Expr expr, int depth = 4) {
  const Node node = graph[expr];
  if (node.op == Op::power) return graph.number(node.operands[1]) == 2.0;
  return node.op == Op::add && depth > 0 && is_sum_of_squares(graph, node.operands[0], depth - 1) &&
         is_sum_of_squares(graph, node.operands[1], depth - 1);
}

std::optional<Hazard> hazard_of(const Graph& graph, const Node& node) {
  const auto a = graph.number(node.operands[0]);
  const auto b = graph.number(node.operands[1]);
  if (a && b && std::isfinite(operate(node.op, *a, *b, 0))) return std::nullopt;
  switch (node.op) {
    case Op::divide:
      if (b.value_or(0) != 0 || graph[node.operands[1]].op == Op::pi) return std::nullopt;
      return Hazard{1};
    case Op::power:
      if (b && is_integer(*b) && *b >= 0) return std::nullopt;
      return Hazard{};
    case Op::sqrt:
      if (is_sum_of_squares(graph, node.operands[0])) return std::nullopt;
      return Hazard{};
    case Op::log:
    case Op::log10:
    case Op::acosh:
      return Hazard{};
    case Op::asin:
    case Op::acos:
    case Op::atanh:
    case Op::exp:
    case Op::sinh:
    case Op::cosh:
      return Hazard{0, Graph::zero};
    default:
      return std::nullopt;
  }
}

/// The nearest operand with which the operation is finite. A comparison of the result comes out as
/// it would with an infinity.
Expr nearest_harmless(Graph& g, const Node& node, Expr operand) {
  const Expr tiny = g.constant(1e-30);
  const auto at_least = [&](Expr least) { return g.make(Op::max, operand, least); };
  const auto within = [&](double bound) {
    return g.make(Op::min, at_least(g.constant(-bound)), g.constant(bound));
  };
  const Expr nonzero = g.make(Op::select, g.make(Op::equal, operand, Graph::zero), tiny, operand);
  const Expr exponent = node.operands[1];
  switch (node.op) {
    case Op::divide:
      return nonzero;
    case Op::power:
      if (g[exponent].varies) return at_least(tiny);
      if (const auto value = g.number(exponent)) {
        return is_integer(*value) ? nonzero : at_least(*value > 0 ? Graph::zero : tiny);
      }
      return g.make(Op::select, g.make(Op::equal, g.make(Op::floor, exponent), exponent), nonzero,
                    at_least(tiny));
    case Op::sqrt:
      return at_least(Graph::zero);
    case Op::log:
    case Op::log10:
      return at_least(g.constant(1e-300));
    case Op::acosh:
      return at_least(Graph::one);
    case Op::asin:
    case Op::acos:
      return within(1);
    case Op::atanh:
      return within(std::nextafter(1.0, 0.0));
    default:
      return within(700);
  }
}

Expr both(Graph& g, Expr a, Expr b) {
  return a == b ? a : g.make(Op::logical_and, a, b);
}

/// a or b, with the cases that two branches of one `if` make.
Expr either(Graph& g, Expr a, Expr b) {
  const auto split = [&](Expr expr) {
    const Node node = g[expr];
    return node.op == Op::logical_and ? std::pair(node.operands[0], node.operands[1])
                                      : std::pair(Graph::one, expr);
  };
  const auto denies = [&](Expr p, Expr q) {
    return g[p].op == Op::logical_not && g[p].operands[0] == q;
  };
  const auto [outer_a, inner_a] = split(a);
  const auto [outer_b, inner_b] = split(b);
  if (a == b || outer_b == a) return a;
  if (outer_a == b) return b;
  if (outer_a == outer_b && (denies(inner_a, inner_b) || denies(inner_b, inner_a))) return outer_a;
  return g.make(Op::logical_or, a, b);
}

class Guard {
 public:
  Guard(Graph& graph, std::span<const Expr> formulas)
      : graph_(graph), formulas_(formulas), order_(graph.needed_by(formulas)) {}

  std::vector<Expr> apply() {
    find_unconditional();
    const auto at_risk = [&](Expr expr) {
      return !unconditional_.contains(expr) && hazard_of(graph_, graph_[expr]);
    };
    if (std::none_of(order_.begin(), order_.end(), at_risk)) {
      return {formulas_.begin(), formulas_.end()};
    }
    make_conditions_total();
    find_needs();
    std::unordered_map<Expr, Expr> safe = total_;
    for (const Expr expr : order_) {
      if (!needed_.contains(expr) || is_condition(graph_[expr].op)) continue;
      safe[expr] = rebuilt(expr, safe, [&](const Node&, Expr operand, Expr harmless) {
        return graph_.make(Op::select, needed_.at(expr), operand, harmless);
      });
    }
    std::vector<Expr> results;
    for (const Expr formula : formulas_) results.push_back(safe.at(formula));
    return results;
  }

 private:
  void find_unconditional() {
    unconditional_.insert(formulas_.begin(), formulas_.end());
    for (std::size_t i = order_.size(); i-- > 0;) {
      const Expr expr = order_[i];
      const Node node = graph_[expr];
      if (!unconditional_.contains(expr)) continue;
      if (node.op == Op::logical_and || node.op == Op::logical_or) continue;
      const auto certain = node.used().first(node.op == Op::select ? 1 : arity(node.op));
      unconditional_.insert(certain.begin(), certain.end());
    }
  }

  /// Conditions decide what is needed, so they must be safe without knowing that.
  void make_conditions_total() {
    std::vector<Expr> conditions = order_;
    std::erase_if(conditions, [&](Expr expr) { return !is_condition(graph_[expr].op); });
    for (const Expr expr : graph_.needed_by(conditions)) {
      total_[expr] = rebuilt(expr, total_, [&](const Node& node, Expr operand, Expr) {
        return nearest_harmless(graph_, node, operand);
      });
    }
  }

  void find_needs() {
    const auto need = [&](Expr expr, Expr when) {
      if (unconditional_.contains(expr)) when = Graph::one;
      const auto [known, added] = needed_.emplace(expr, when);
      if (!added) known->second = either(graph_, known->second, when);
    };
    for (const Expr formula : formulas_) need(formula, Graph::one);
    for (std::size_t i = order_.size(); i-- > 0;) {
      const Expr expr = order_[i];
      const Node node = graph_[expr];
      if (!needed_.contains(expr) || is_condition(node.op)) continue;
      const Expr when = needed_.at(expr);
      if (node.op == Op::select) {
        const Expr test = total_.at(node.operands[0]);
        need(node.operands[1], both(graph_, when, test));
        need(node.operands[2], both(graph_, when, graph_.make(Op::logical_not, test)));
      } else {
        for (const Expr operand : node.used()) need(operand, when);
      }
    }
  }

  template <class Protect>
  Expr rebuilt(Expr expr, const std::unordered_map<Expr, Expr>& operands, const Protect& protect) {
    Node node = graph_[expr];
    if (arity(node.op) == 0) return expr;
    const auto hazard = hazard_of(graph_, node);
    for (int i = 0; i < arity(node.op); ++i) node.operands[i] = operands.at(node.operands[i]);
    if (hazard && !unconditional_.contains(expr)) {
      Expr& operand = node.operands[hazard->operand];
      operand = protect(node, operand, hazard->harmless);
    }
    return graph_.make(node.op, node.operands[0], node.operands[1], node.operands[2]);
  }

  Graph& graph_;
  std::span<const Expr> formulas_;
  std::vector<Expr> order_;
  std::unordered_set<Expr> unconditional_;
  std::unordered_map<Expr, Expr> total_;   ///< each part of a condition, made finite everywhere
  std::unordered_map<Expr, Expr> needed_;  ///< the condition under which each value is needed
};

}  // namespace

std::vector<Expr> guarded(Graph& graph, std::span<const Expr> formulas) {
  return Guard(graph, formulas).apply();
}

}  // namespace polyrate
