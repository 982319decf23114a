#include "manufactured/problems/boundaries/condition.hpp"

#include <map>
#include <set>

#include "manufactured/problems/boundaries/comparison.hpp"
#include "manufactured/problems/compiled_formula.hpp"

namespace polyrate {
namespace {

bool is_logical(Op op) {
  return is_condition(op) && !is_comparison(op);
}

class BlurredCondition {
 public:
  BlurredCondition(const std::shared_ptr<const Instance>& instance, const Formula& formula)
      : plain_(point_field(instance, {formula})) {
    const Graph& graph = instance->model().graph;
    std::set<Expr, std::greater<>> waiting{formula.expr};
    while (!waiting.empty()) {
      const Expr expr = waiting.extract(waiting.begin()).value();
      Step& step = steps_[expr] = {graph[expr]};
      if (is_logical(step.node.op)) {
        waiting.insert(step.node.used().begin(), step.node.used().end());
      } else if (is_comparison(step.node.op)) {
        step.leaf = blurred_comparison(*instance, expr);
      } else {
        step.leaf = [field = point_field(instance, {{expr, formula.label, formula.where}})](
                        const BoundaryPoint& point) { return value_at(field, point.at); };
      }
    }
  }

  [[nodiscard]] bool holds(const BoundaryPoint& point) const {
    std::map<Expr, double> truth;
    double value = 0;
    for (const auto& [expr, step] : steps_) {
      const auto [a, b, c] = step.node.operands;
      value = step.leaf ? step.leaf(point) : operate(step.node.op, truth[a], truth[b], 0);
      truth[expr] = value;
    }
    // This names the formula and the point, unless the point is at the edge of where it is defined.
    return (std::isnan(value) ? value_at(plain_, point.at) : value) != 0;
  }

 private:
  struct Step {
    Node node;
    std::function<double(const BoundaryPoint&)> leaf;  ///< empty for `and`, `or` and `not`
  };

  static double value_at(const Field& field, Point at) {
    double value = 0;
    field(one_point(at, 3), {&value, 1});
    return value;
  }

  Field plain_;
  std::map<Expr, Step> steps_;  ///< operands come before their users
};

/// From left to right. Past a limit, the rest stay joined.
std::vector<Expr> alternatives_of(const Graph& graph, Expr condition) {
  constexpr std::size_t most = 64;
  std::vector<Expr> parts{condition};
  for (std::size_t i = 0; i < parts.size() && parts.size() < most;) {
    const Node node = graph[parts[i]];
    if (node.op == Op::logical_or) {
      parts[i] = node.operands[1];
      parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(i), node.operands[0]);
    } else {
      ++i;
    }
  }
  return parts;
}

}  // namespace

std::vector<BoundaryCondition> boundary_conditions(const std::shared_ptr<const Instance>& instance,
                                                   const Formula& condition) {
  std::vector<BoundaryCondition> conditions;
  Graph bound(Graph::Folding::all);
  for (const Expr expr : alternatives_of(instance->model().graph, condition.expr)) {
    if (instance->bind(expr, bound) == Graph::zero) continue;
    const auto blurred = std::make_shared<const BlurredCondition>(
        instance, Formula{expr, condition.label, condition.where});
    conditions.emplace_back([blurred](std::span<const BoundaryPoint> points) {
      std::vector<bool> holds;
      holds.reserve(points.size());
      for (const BoundaryPoint& point : points) holds.push_back(blurred->holds(point));
      return holds;
    });
  }
  return conditions;
}

}  // namespace polyrate
