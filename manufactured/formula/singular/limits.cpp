#include "manufactured/formula/singular/limits.hpp"

#include <algorithm>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/singular/expansion.hpp"

namespace polyrate {
namespace {

/// Past this many nodes no further series is started.
constexpr std::size_t most_series_nodes = 200'000;

/// No direction is along an axis or a diagonal, where formulas tend to be special. They go round
/// the quadrants of each pair of coordinates.
constexpr std::array<Approach, 4> approaches{
    {{{3, 4, 12, 2}, -7}, {{-12, 5, -9, -1}, -11}, {{1, -7, -2, 5}, -13}, {{-5, -2, 3, -4}, -17}}};

/// Along every line x^2 y/(x^4 + y^2) tends to zero, so parabolas are tried too.
std::vector<Approach> approaches_to(const Locus& locus) {
  if (locus.fixed.size() == 1) return {approaches[0], approaches[1]};
  std::vector<Approach> all(approaches.begin(), approaches.end());
  for (const auto& fixed : locus.fixed) all.emplace_back(approaches[0]).slow = fixed.first;
  return all;
}

/// The approach, turned inward where the locus lies on the domain's boundary.
Approach from_inside(ProbedGraph& probed, const Locus& locus, Approach approach) {
  for (const auto& [variable, value] : locus.fixed) {
    double& step = approach.direction[variable];
    if (locus.fixed.size() == 1) step = std::copysign(1, approach.direction[0]);
    const auto& range = probed.domain().ranges[variable];
    if (!range || probed.graph()[value].varies) continue;
    if (probed.at(value).value <= range->low) step = std::abs(step);
    if (probed.at(value).value >= range->high) step = -std::abs(step);
  }
  return approach;
}

/// What the approaches so far say of one formula.
struct LimitSearch {
  std::optional<Expr> value;
  bool failed = false;
  bool doubted =
      false;  ///< the value may be a logarithm's stand-in, until a second approach agrees

  /// Returns whether a longer series might settle it.
  bool consider(ProbedGraph& probed, const PowerSeries& found) {
    if (!found.defined) return false;
    const PowerSeries series = SeriesAlgebra(probed, 1).stripped(found, 0);
    const bool pole = !series.terms.empty() && series.lead() < 0;
    if (!pole && series.order <= 0) return true;
    const Expr limit = series.constant_term().coefficient;
    failed = pole || !probed.is_defined(limit) || (value && !probed.agree(*value, limit));
    doubted = !value && series.constant_term().logarithmic;
    if (!value) value = limit;
    return false;
  }
};

std::vector<LimitSearch> limits_on(ProbedGraph& probed, std::span<const Expr> formulas,
                                   const Locus& locus) {
  std::vector<LimitSearch> searches(formulas.size());
  for (const Approach& approach : approaches_to(locus)) {
    std::vector<std::size_t> open;
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      if (locus.broken[i] && !searches[i].failed) open.push_back(i);
    }
    for (const double depth : {1, 3, 5, 9}) {
      if (open.empty() || probed.graph().size() > most_series_nodes) break;
      std::vector<Expr> chosen;
      chosen.reserve(open.size());
      for (const std::size_t i : open) chosen.push_back(formulas[i]);
      const auto series =
          expanded(probed, chosen, locus, from_inside(probed, locus, approach), depth);
      std::vector<std::size_t> unsettled;
      for (std::size_t k = 0; k < open.size(); ++k) {
        if (searches[open[k]].consider(probed, series[k])) unsettled.push_back(open[k]);
      }
      open = std::move(unsettled);
    }
    // A parabola may need more terms than we take, so it can only speak against a limit.
    for (const std::size_t i : open) searches[i].failed = approach.slow < 0;
  }
  return searches;
}

/// A limit written for people: its constant parts folded, and zero if it is round-off.
Expr tidied(ProbedGraph& probed, Expr limit) {
  if (!probed.graph()[limit].varies && probed.at(limit).error > 0 && probed.vanishes(limit)) {
    return Graph::zero;
  }
  Graph folded(Graph::Folding::all);
  const std::vector<Expr> plain = copied(probed.graph(), {&limit, 1}, folded);
  const std::vector<Expr> parts = folded.needed_by(plain);
  const bool printable = std::all_of(parts.begin(), parts.end(),
                                     [&](Expr part) { return std::isfinite(folded[part].value); });
  return printable ? copied(folded, plain, probed.graph())[0] : limit;
}

/// A limit has fewer coordinates than its formula, so the recursion ends.
std::vector<Expr> continued(ProbedGraph& probed, std::span<const Expr> formulas) {
  Graph& g = probed.graph();
  std::vector<Expr> results(formulas.begin(), formulas.end());
  for (const Locus& locus : singular_loci(probed, formulas)) {
    Expr there = Graph::one;
    for (const Expr zero : locus.zeros) {
      there = g.make(Op::logical_and, there, g.make(Op::equal, zero, Graph::zero));
    }
    const std::vector<LimitSearch> searches = limits_on(probed, formulas, locus);
    for (std::size_t i = 0; i < formulas.size(); ++i) {
      const std::optional<Expr> value = searches[i].value;
      if (value && !searches[i].failed && !searches[i].doubted) {
        const Expr limit = tidied(probed, continued(probed, {&*value, 1})[0]);
        results[i] = g.make(Op::select, there, limit, results[i]);
      } else if (locus.fixed.size() > 1) {
        // The limit on a line says nothing of a point on it that has none.
        results[i] = g.make(Op::select, there, formulas[i], results[i]);
      }
    }
  }
  return results;
}

}  // namespace

std::vector<Expr> with_limits(Graph& graph, std::span<const Expr> formulas,
                              const FormulaDomain& domain) {
  ProbedGraph probed(domain);
  const std::vector<Expr> plain = copied(graph, formulas, probed.graph());
  std::vector<Expr> mended = plain;
  try {
    if (probed.graph().size() < most_series_nodes) mended = continued(probed, plain);
  } catch (const InputError&) {
    mended = plain;  // the series outgrew the graph, which is no fault of the formulas
  }
  if (mended == plain) return {formulas.begin(), formulas.end()};
  return copied(probed.graph(), mended, graph);
}

}  // namespace polyrate
