#include "manufactured/formula/singular/locus.hpp"

#include <algorithm>
#include <set>

#include "manufactured/formula/derivative.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_alternatives = 8;
constexpr std::size_t most_loci = 64;

/// Alternatives, each a set of affine formulas that are zero together.
using ZeroSets = std::set<std::set<Expr>>;

bool is_affine(const Graph& graph, const Node& node, const std::set<Expr>& affine) {
  const auto fixed = [&](int i) { return !graph[node.operands[i]].varies; };
  const auto linear = [&](int i) { return fixed(i) || affine.contains(node.operands[i]); };
  switch (node.op) {
    case Op::variable:
      return static_cast<int>(node.value) <= variable_t;
    case Op::negate:
    case Op::add:
    case Op::subtract:
      return linear(0) && linear(1);
    case Op::multiply:
      return (fixed(0) && linear(1)) || (linear(0) && fixed(1));
    case Op::divide:
      return linear(0) && fixed(1);
    default:
      return false;
  }
}

/// A sum is suspect where all of its terms are, and a function where its argument is. That takes in
/// x^2 + y^2 and 1 - cos(x), and much that turns out to be harmless.
ZeroSets zeros_of(const Node& node, const ZeroSets& a, const ZeroSets& b) {
  ZeroSets found;
  if (node.op == Op::add || node.op == Op::subtract || node.op == Op::max || node.op == Op::atan2) {
    if (a.empty() || b.empty()) return a.empty() ? b : a;
    for (const std::set<Expr>& first : a) {
      for (std::set<Expr> second : b) {
        second.insert(first.begin(), first.end());
        if (second.size() <= most_alternatives) found.insert(std::move(second));
      }
    }
  } else if (node.op != Op::select && !is_condition(node.op)) {
    found = a;
    if (node.op == Op::multiply) found.insert(b.begin(), b.end());
  }
  while (found.size() > most_alternatives) found.erase(std::prev(found.end()));
  return found;
}

std::optional<Locus> solved(ProbedGraph& probed, const std::set<Expr>& zeros) {
  Graph& g = probed.graph();
  Locus locus{{zeros.begin(), zeros.end()}};
  for (Expr rest : zeros) {
    for (const auto& [variable, value] : locus.fixed) {
      rest = substituted(g, {&rest, 1}, variable, value)[0];
    }
    int variable = variable_x;
    const auto slope = [&] { return derivative(g, rest, static_cast<Variable>(variable)); };
    while (variable <= variable_t && probed.vanishes(slope())) ++variable;
    if (variable > variable_t) {
      if (probed.vanishes(rest)) continue;
      return std::nullopt;
    }
    const Expr offset = g.negate(substituted(g, {&rest, 1}, variable, Graph::zero)[0]);
    const Expr value = offset == Graph::zero ? offset : g.divide(offset, slope());
    for (auto& entry : locus.fixed) {
      entry.second = substituted(g, {&entry.second, 1}, variable, value)[0];
    }
    locus.fixed[variable] = value;
  }
  return locus.fixed.empty() ? std::nullopt : std::optional(locus);
}

/// Where a divisor, a logarithm's argument or a power's base may be zero.
ZeroSets suspects_in(ProbedGraph& probed, std::span<const Expr> formulas) {
  Graph& g = probed.graph();
  std::set<Expr> affine;
  std::unordered_map<Expr, ZeroSets> zeros;
  ZeroSets suspects;
  for (const Expr expr : g.needed_by(formulas)) {
    const Node node = g[expr];
    if (!node.varies) continue;
    const auto [a, b, c] = node.operands;
    const bool logarithm = node.op == Op::log || node.op == Op::log10;
    if (is_affine(g, node, affine)) {
      affine.insert(expr);
      zeros[expr] = {{expr}};
    } else if (logarithm && affine.contains(a)) {
      zeros[expr] = {{g.subtract(a, Graph::one)}};
    } else {
      zeros[expr] = zeros_of(node, zeros[a], zeros[b]);
    }
    const double exponent = g.number(b).value_or(-1);
    if (logarithm || (node.op == Op::power && exponent < 0)) {
      suspects.insert(zeros[a].begin(), zeros[a].end());
    } else if (node.op == Op::divide) {
      suspects.insert(zeros[b].begin(), zeros[b].end());
    }
  }
  return suspects;
}

std::vector<bool> break_down(ProbedGraph& probed, std::span<const Expr> formulas,
                             const Locus& locus) {
  const Graph& g = probed.graph();
  const std::vector<Expr> order = g.needed_by(formulas);
  std::vector<bool> broken(formulas.size());
  std::vector<double> values(order.back() + 1);
  for (int p = 0; p < ProbedGraph::probes; ++p) {
    for (const Expr expr : order) {
      const Node node = g[expr];
      const auto [a, b, c] = node.operands;
      double value = node.value;
      if (std::find(locus.zeros.begin(), locus.zeros.end(), expr) != locus.zeros.end()) {
        value = 0;
      } else if (node.op == Op::variable) {
        const auto fixed = locus.fixed.find(static_cast<int>(node.value));
        value = probed.at(fixed == locus.fixed.end() ? expr : fixed->second, p).value;
      } else if (node.op == Op::power && std::isunordered(values[a], values[b])) {
        value = values[a] + values[b];  // pow(1, NaN) would be 1
      } else if (node.op != Op::constant) {
        value = operate(node.op, values[a], values[b], values[c]);
      }
      // An infinity traps even if a later operation brings it back, as in exp(-1/x^2).
      values[expr] = std::isfinite(value) ? value : std::numeric_limits<double>::quiet_NaN();
    }
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      if (std::isnan(values[formulas[i]])) broken[i] = true;
    }
  }
  return broken;
}

}  // namespace

std::vector<Locus> singular_loci(ProbedGraph& probed, std::span<const Expr> formulas) {
  std::vector<Locus> loci;
  std::set<std::map<int, Expr>> seen;
  const auto add = [&](const std::set<Expr>& zeros, bool harmless_too) {
    auto locus = seen.size() < most_loci ? solved(probed, zeros) : std::nullopt;
    if (!locus || !seen.insert(locus->fixed).second) return;
    const std::vector<bool>& broken = locus->broken = break_down(probed, formulas, *locus);
    if (harmless_too || std::count(broken.begin(), broken.end(), true) > 0) loci.push_back(*locus);
  };
  for (const std::set<Expr>& suspect : suspects_in(probed, formulas)) add(suspect, false);
  for (std::size_t i = 1; i < loci.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      std::set<Expr> zeros(loci[i].zeros.begin(), loci[i].zeros.end());
      zeros.insert(loci[j].zeros.begin(), loci[j].zeros.end());
      add(zeros, true);
    }
  }
  std::stable_sort(loci.begin(), loci.end(),
                   [](const Locus& a, const Locus& b) { return a.fixed.size() < b.fixed.size(); });
  return loci;
}

}  // namespace polyrate
