#include "manufactured/formula/singular/probed_graph.hpp"

#include <algorithm>

namespace polyrate {
namespace {

/// Generous, so that a long chain of operations that cancel is seen to.
constexpr double probe_round_off = 1e-14;

}  // namespace

double FormulaDomain::sample(int variable, int n) const {
  if (variable >= first_parameter) return parameters[variable - first_parameter];
  constexpr std::array<double, first_parameter> primes{2, 3, 5, 7, 11, 13, 17};
  const double share = std::fmod((n + 1) * std::sqrt(primes[variable]), 1.0);
  const auto range = variable <= variable_t ? ranges[variable] : std::nullopt;
  return range ? range->low + share * (range->high - range->low) : share;
}

Uncertain ProbedGraph::at(Expr formula, int probe) {
  for (auto expr = static_cast<Expr>(piecewise_.size()); expr <= formula; ++expr) {
    const Node node = graph_[expr];
    const bool breaks = node.op == Op::select || node.op == Op::abs || node.op == Op::floor ||
                        node.op == Op::min || node.op == Op::max;
    const auto used = node.used();
    piecewise_.push_back((breaks && node.varies) ||
                         std::any_of(used.begin(), used.end(), [&](Expr operand) {
                           return static_cast<bool>(piecewise_[operand]);
                         }));
    for (int p = 0; p < probes; ++p) {
      values_[p].push_back(node.op == Op::variable
                               ? Uncertain{domain_.sample(static_cast<int>(node.value), p)}
                               : propagate(node, values_[p], probe_round_off));
    }
  }
  return values_[probe][formula];
}

bool ProbedGraph::is_defined(Expr formula) {
  for (int p = 0; p < probes; ++p) {
    if (std::isfinite(at(formula, p).value)) return true;
  }
  return false;
}

bool ProbedGraph::vanishes(Expr formula) {
  if (!is_defined(formula) || piecewise_[formula]) return false;
  for (int p = 0; p < probes; ++p) {
    const Uncertain value = at(formula, p);
    if (std::abs(value.value) > value.error) return false;
  }
  return true;
}

bool ProbedGraph::agree(Expr a, Expr b) {
  for (int p = 0; p < probes; ++p) {
    const Uncertain first = at(a, p);
    const Uncertain second = at(b, p);
    if (std::isfinite(first.value) != std::isfinite(second.value)) return false;
    if (std::abs(first.value - second.value) > first.error + second.error) return false;
  }
  return true;
}

}  // namespace polyrate
