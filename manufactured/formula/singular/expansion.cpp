#include "manufactured/formula/singular/expansion.hpp"

#include <algorithm>

namespace polyrate {
namespace {

class Expander {
 public:
  Expander(ProbedGraph& probed, const Locus& locus, const Approach& approach, double depth)
      : probed_(probed),
        g_(probed.graph()),
        algebra_(probed, depth),
        locus_(locus),
        approach_(approach) {}

  std::vector<PowerSeries> of(std::span<const Expr> formulas) {
    for (const Expr expr : g_.needed_by(formulas)) {
      const Node node = g_[expr];
      const auto used = node.used();
      const auto fixed =
          locus_.fixed.find(node.op == Op::variable ? static_cast<int>(node.value) : -1);
      if (fixed != locus_.fixed.end()) {
        const Expr step = g_.constant(approach_.direction[fixed->first]);
        const double power = approach_.slow < 0 || approach_.slow == fixed->first ? 1 : 2;
        series_[expr] =
            algebra_.add(PowerSeries::constant(fixed->second), PowerSeries::of({power, step}));
      } else if (std::none_of(used.begin(), used.end(), [&](Expr part) { return moves(part); })) {
        continue;
      } else if (is_condition(node.op)) {
        conditions_[expr] = decide(node);
      } else {
        series_[expr] = expand(node);
      }
    }
    std::vector<PowerSeries> results;
    for (const Expr formula : formulas) results.push_back(series(formula));
    return results;
  }

 private:
  /// What holds near the locus, as a condition on the place along it; empty if that is not known.
  using Outcome = std::optional<Expr>;

  [[nodiscard]] bool moves(Expr expr) const {
    return series_.contains(expr) || conditions_.contains(expr);
  }

  [[nodiscard]] PowerSeries series(Expr expr) const {
    if (conditions_.contains(expr)) return PowerSeries::unknown();
    return moves(expr) ? series_.at(expr) : PowerSeries::constant(expr);
  }

  [[nodiscard]] Outcome outcome(Expr expr) const {
    return moves(expr) ? conditions_.at(expr) : expr;
  }

  Outcome compare(Op op, const PowerSeries& a, const PowerSeries& b) {
    const PowerSeries gap = algebra_.stripped(algebra_.subtract(a, b));
    if (gap.terms.empty() ? gap.order != PowerSeries::exact : gap.terms[0].logarithmic) {
      return std::nullopt;
    }
    return g_.make(op, gap.terms.empty() ? Graph::zero : gap.terms[0].coefficient, Graph::zero);
  }

  Outcome decide(const Node& node) {
    const auto [a, b, c] = node.operands;
    if (is_comparison(node.op)) return compare(node.op, series(a), series(b));
    const Outcome first = outcome(a);
    const Outcome second = outcome(b);
    if (!first || !second) return std::nullopt;
    return g_.make(node.op, *first, *second);
  }

  PowerSeries choose(Outcome condition, const PowerSeries& a, const PowerSeries& b) {
    return condition ? algebra_.choose(*condition, a, b) : PowerSeries::unknown();
  }

  PowerSeries logarithm(const PowerSeries& a) {
    return algebra_.logarithm(a, g_.constant(approach_.log_s));
  }

  /// The angle of the first terms, and the small turn from there.
  PowerSeries angle(const PowerSeries& rise, const PowerSeries& run) {
    const PowerSeries y = algebra_.stripped(rise);
    const PowerSeries x = algebra_.stripped(run);
    const double lead = std::min(x.lead(), y.lead());
    if (lead >= std::min(x.order, y.order)) return {{}, 0};
    const auto first = [&](const PowerSeries& a) {
      return a.lead() == lead ? a.terms[0] : PowerSeries::Monomial();
    };
    // On the cut, the side decides.
    if (first(x).logarithmic || first(y).logarithmic || y.lead() > lead) {
      const auto ahead = compare(Op::less, {}, x);
      if (!ahead || g_[*ahead].varies || probed_.at(*ahead).value != 1) return {{}, 0};
      return algebra_.function(Op::atan, algebra_.divide(y, x));
    }
    const PowerSeries x0 = PowerSeries::constant(first(x).coefficient);
    const PowerSeries y0 = PowerSeries::constant(first(y).coefficient);
    const PowerSeries across =
        algebra_.subtract(algebra_.multiply(y, x0), algebra_.multiply(x, y0));
    const PowerSeries ahead = algebra_.add(algebra_.multiply(x, x0), algebra_.multiply(y, y0));
    return algebra_.add(
        PowerSeries::constant(g_.make(Op::atan2, first(y).coefficient, first(x).coefficient)),
        algebra_.function(Op::atan, algebra_.divide(across, ahead)));
  }

  PowerSeries whole_part(const PowerSeries& a) {
    if (a.lead() < 0 || a.order <= 0 || a.constant_term().logarithmic)
      return PowerSeries::unknown();
    const Expr whole = g_.make(Op::floor, a.constant_term().coefficient);
    const PowerSeries same = PowerSeries::constant(whole);
    return choose(compare(Op::less, a, same), PowerSeries::constant(g_.subtract(whole, Graph::one)),
                  same);
  }

  PowerSeries expand(const Node& node) {
    const PowerSeries a = series(node.operands[0]);
    const PowerSeries b = series(node.operands[1]);
    if (node.op == Op::select)
      return choose(outcome(node.operands[0]), b, series(node.operands[2]));
    if (!a.defined || !b.defined) return PowerSeries::undefined();
    switch (node.op) {
      case Op::negate:
        return algebra_.negate(a);
      case Op::add:
        return algebra_.add(a, b);
      case Op::subtract:
        return algebra_.subtract(a, b);
      case Op::multiply:
        return algebra_.multiply(a, b);
      case Op::divide:
        return algebra_.divide(a, b);
      case Op::sqrt:
        return algebra_.power(a, g_.constant(0.5));
      case Op::power:
        if (!g_[node.operands[1]].varies) return algebra_.power(a, node.operands[1]);
        return algebra_.function(Op::exp, algebra_.multiply(b, logarithm(a)));
      case Op::log:
        return logarithm(a);
      case Op::log10:
        return algebra_.divide(logarithm(a),
                               PowerSeries::constant(g_.make(Op::log, g_.constant(10))));
      case Op::abs:
        return choose(compare(Op::less, a, {}), algebra_.negate(a), a);
      case Op::min:
        return choose(compare(Op::less, a, b), a, b);
      case Op::max:
        return choose(compare(Op::less, a, b), b, a);
      case Op::floor:
        return whole_part(a);
      case Op::atan2:
        return angle(a, b);
      default:
        return algebra_.function(node.op, a);
    }
  }

  ProbedGraph& probed_;
  Graph& g_;
  SeriesAlgebra algebra_;
  const Locus& locus_;
  const Approach& approach_;
  // Of the nodes that change on the way.
  std::unordered_map<Expr, PowerSeries> series_;
  std::unordered_map<Expr, Outcome> conditions_;
};

}  // namespace

std::vector<PowerSeries> expanded(ProbedGraph& probed, std::span<const Expr> formulas,
                                  const Locus& locus, const Approach& approach, double depth) {
  return Expander(probed, locus, approach, depth).of(formulas);
}

}  // namespace polyrate
