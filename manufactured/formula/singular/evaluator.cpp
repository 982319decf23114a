#include "manufactured/formula/singular/evaluator.hpp"

#include <algorithm>

#include "manufactured/formula/singular/limits.hpp"

namespace polyrate {

bool FormulaEvaluator::evaluate(const VariableValues& variables, std::size_t n,
                                std::span<double> out) {
  const auto run = [&](bool limits, std::span<double> to) {
    std::unique_ptr<Program>& program = programs_[limits ? 1 : 0];
    std::call_once(compiled_[limits ? 1 : 0],
                   [&] { program = std::make_unique<Program>(compile(limits)); });
    return program->run(variables, n, to);
  };
  if (run(false, out)) return true;
  // Finite values stay as they are, so that none depends on the rest of its batch.
  std::vector<double> limits(n * formulas_.size());
  run(true, limits);
  bool finite = true;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    if (!std::isfinite(out[i])) out[i] = limits[i];
    finite &= std::isfinite(out[i]);
  }
  return finite;
}

Program FormulaEvaluator::compile(bool limits) const {
  Graph bound(Graph::Folding::all);
  // (1 + x)^(1/x) comes out as 1 at x = 0, which is finite but not the limit.
  const auto hides_a_pole = [&](Expr expr) {
    const Node node = (*graph_)[expr];
    return node.op == Op::power && (*graph_)[node.operands[1]].varies;
  };
  const std::vector<Expr> parts = graph_->needed_by(formulas_);
  if (!limits && std::none_of(parts.begin(), parts.end(), hides_a_pole))
    return {bound, with_parameters(*graph_, formulas_, domain_.parameters, bound)};
  Graph own;
  const std::vector<Expr> mended = with_limits(own, copied(*graph_, formulas_, own), domain_);
  return {bound, with_parameters(own, mended, domain_.parameters, bound)};
}

}  // namespace polyrate
