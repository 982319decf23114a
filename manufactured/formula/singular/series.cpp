#include "manufactured/formula/singular/series.hpp"

#include <algorithm>

#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_monomials = 12;

/// Exponents such as 3 * (2/3) - 2 count as equal to those within this of them.
constexpr double exponent_slack = 1e-9;

/// The order of what is smaller than every power.
constexpr double flat = 1e6;

bool is_bounded(Op op) {
  return op == Op::sin || op == Op::cos || op == Op::tanh || op == Op::atan || op == Op::erf;
}

double snapped(double exponent) {
  return std::abs(exponent) < exponent_slack ? 0 : exponent;
}

}  // namespace

PowerSeries PowerSeries::of(Monomial term) {
  return term.coefficient == Graph::zero ? PowerSeries() : PowerSeries{{term}};
}

PowerSeries::Monomial PowerSeries::constant_term() const {
  for (const Monomial& term : terms) {
    if (term.exponent == 0) return term;
  }
  return {};
}

PowerSeries SeriesAlgebra::gathered(PowerSeries a) const {
  std::stable_sort(a.terms.begin(), a.terms.end(),
                   [](const auto& p, const auto& q) { return p.exponent < q.exponent; });
  PowerSeries result{{}, snapped(a.order), a.defined};
  for (std::size_t i = 0; i < a.terms.size();) {
    PowerSeries::Monomial sum{snapped(a.terms[i].exponent)};
    if (sum.exponent > result.order - exponent_slack) break;
    if (result.terms.size() == most_monomials ||
        (!result.terms.empty() && sum.exponent > result.lead() + depth_ - exponent_slack)) {
      result.order = sum.exponent;
      break;
    }
    do {
      sum.coefficient = probed_->graph().add(sum.coefficient, a.terms[i].coefficient);
      sum.logarithmic |= a.terms[i].logarithmic;
    } while (++i < a.terms.size() && a.terms[i].exponent < sum.exponent + exponent_slack);
    if (sum.coefficient != Graph::zero) result.terms.push_back(sum);
  }
  return result;
}

PowerSeries SeriesAlgebra::stripped(PowerSeries a, double below) const {
  while (!a.terms.empty() && a.lead() < below && probed_->vanishes(a.terms[0].coefficient)) {
    a.terms.erase(a.terms.begin());
  }
  return a;
}

PowerSeries SeriesAlgebra::add(const PowerSeries& a, const PowerSeries& b) const {
  PowerSeries sum{a.terms, std::min(a.order, b.order), a.defined && b.defined};
  sum.terms.insert(sum.terms.end(), b.terms.begin(), b.terms.end());
  return gathered(std::move(sum));
}

PowerSeries SeriesAlgebra::negate(PowerSeries a) const {
  for (auto& term : a.terms) term.coefficient = probed_->graph().negate(term.coefficient);
  return a;
}

PowerSeries SeriesAlgebra::subtract(const PowerSeries& a, const PowerSeries& b) const {
  return add(a, negate(b));
}

PowerSeries SeriesAlgebra::multiply(const PowerSeries& a, const PowerSeries& b) const {
  if (std::min(a.order, b.order) == -PowerSeries::exact) return add(a, b);
  PowerSeries product{{}, std::min(a.lead() + b.order, b.lead() + a.order)};
  for (const auto& p : a.terms) {
    for (const auto& q : b.terms) {
      const double exponent = p.exponent + q.exponent;
      if (exponent > a.lead() + b.lead() + depth_ - exponent_slack) {
        product.order = std::min(product.order, exponent);
        break;
      }
      product.terms.push_back({exponent, probed_->graph().multiply(p.coefficient, q.coefficient),
                               p.logarithmic || q.logarithmic});
    }
  }
  return gathered(std::move(product));
}

PowerSeries SeriesAlgebra::divide(const PowerSeries& a, const PowerSeries& b) const {
  return multiply(a, power(b, probed_->graph().constant(-1)));
}

PowerSeries SeriesAlgebra::relative_rest(PowerSeries a) const {
  const PowerSeries::Monomial first = a.terms[0];
  a.terms.erase(a.terms.begin());
  a.order -= first.exponent;
  for (auto& term : a.terms) {
    term = {term.exponent - first.exponent,
            probed_->graph().divide(term.coefficient, first.coefficient),
            term.logarithmic || first.logarithmic};
  }
  return a;
}

PowerSeries SeriesAlgebra::taylor(const PowerSeries& small,
                                  const std::function<Expr(int)>& coefficient) const {
  PowerSeries sum;
  PowerSeries raised = PowerSeries::constant(Graph::one);
  for (int k = 0; raised.lead() < depth_ && k < static_cast<int>(most_monomials); ++k) {
    const Expr factor = coefficient(k);
    if (!probed_->is_defined(factor)) {
      return k == 0 ? PowerSeries::undefined() : PowerSeries::unknown();
    }
    sum = add(sum, multiply(PowerSeries::constant(factor), raised));
    raised = multiply(raised, small);
  }
  return add(sum, {{}, raised.lead()});
}

PowerSeries SeriesAlgebra::power(const PowerSeries& base, Expr exponent) const {
  Graph& g = probed_->graph();
  const double value = probed_->at(exponent).value;
  if (is_integer(value) && value >= 0 && value <= 16) {
    PowerSeries product = PowerSeries::constant(Graph::one);
    for (int k = 0; k < static_cast<int>(value); ++k) product = multiply(product, base);
    return product;
  }
  if (!base.defined || !std::isfinite(value)) return PowerSeries::undefined();
  const PowerSeries a = stripped(base);
  if (a.terms.empty()) return value > 0 ? PowerSeries{{}, a.order * value} : PowerSeries::unknown();
  const PowerSeries::Monomial first = a.terms[0];
  Expr factor = value == -1 ? g.divide(Graph::one, first.coefficient)
                            : g.make(Op::power, first.coefficient, exponent);
  const PowerSeries binomial = taylor(relative_rest(a), [&](int k) {
    if (k == 0) return factor;
    const Expr ratio = g.divide(g.subtract(exponent, g.constant(k - 1)), g.constant(k));
    return factor = g.multiply(ratio, factor);
  });
  return multiply(PowerSeries::of({first.exponent * value, Graph::one, first.logarithmic}),
                  binomial);
}

PowerSeries SeriesAlgebra::logarithm(const PowerSeries& a, Expr log_s) const {
  Graph& g = probed_->graph();
  const PowerSeries b = stripped(a);
  if (b.terms.empty() || b.terms[0].logarithmic) return add(a, PowerSeries::unknown());
  const PowerSeries regular = taylor(relative_rest(b), [&](int k) {
    if (k == 0) return g.make(Op::log, b.terms[0].coefficient);
    return g.divide(Graph::one, g.constant(k % 2 == 1 ? k : -k));
  });
  return add(regular, PowerSeries::of({0, g.multiply(g.constant(b.lead()), log_s), true}));
}

PowerSeries SeriesAlgebra::function(Op op, const PowerSeries& a) const {
  PowerSeries small = stripped(a, 0);
  const PowerSeries::Monomial centre = small.constant_term();
  if (!a.defined) return a;
  if (small.lead() < 0 || small.order <= 0 || centre.logarithmic) {
    if (is_bounded(op)) return {{}, 0};
    if (op != Op::exp || small.terms.empty() || small.lead() >= 0) return PowerSeries::unknown();
    const auto [exponent, rate, logarithmic] = small.terms[0];
    const bool decays =
        !logarithmic && !probed_->graph()[rate].varies && probed_->at(rate).value < 0;
    return decays ? PowerSeries{{}, flat} : PowerSeries::unknown();
  }
  std::erase_if(small.terms, [](const auto& term) { return term.exponent == 0; });
  Graph own;
  Expr scaled_derivative = own.make(op, own.variable(variable_x));
  return taylor(small, [&](int k) {
    if (k > 0) {
      scaled_derivative =
          own.divide(derivative(own, scaled_derivative, variable_x), own.constant(k));
    }
    return rewrite(own, {&scaled_derivative, 1}, probed_->graph(), [&](const Node& node) {
      return node.op == Op::variable ? std::optional(centre.coefficient) : std::nullopt;
    })[0];
  });
}

PowerSeries SeriesAlgebra::choose(Expr condition, const PowerSeries& a,
                                  const PowerSeries& b) const {
  Graph& g = probed_->graph();
  if (!g[condition].varies) {
    const double holds = probed_->at(condition).value;
    if (std::isnan(holds)) return PowerSeries::undefined();
    return holds == 1 ? a : b;
  }
  if (!a.defined || !b.defined) return PowerSeries::unknown();
  PowerSeries first = a;
  PowerSeries second = b;
  for (auto& term : first.terms) term.coefficient = g.make(Op::select, condition, term.coefficient);
  for (auto& term : second.terms) {
    term.coefficient = g.make(Op::select, condition, Graph::zero, term.coefficient);
  }
  return add(first, second);
}

}  // namespace polyrate
