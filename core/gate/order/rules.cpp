#include "core/gate/order/rules.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/order/envelope.hpp"
#include "core/gate/order/fit.hpp"
#include "core/gate/order/trend.hpp"

namespace polyrate {
namespace {

Finding apply_rule(const Ladder& ladder, const Expectation& expected) {
  if (expected.rule == OrderRule::fit) return judge_fit(ladder, expected);
  return expected.rule == OrderRule::bound ? judge_envelope(ladder, expected)
                                           : judge_trend(ladder, expected);
}

/// How much the last rates differ from each other.
double unevenness(const Ladder& ladder) {
  double sum = 0;
  for (int back = 1; back < std::min(ladder.rate_count(), 3); ++back) {
    sum += std::abs(ladder.rate(back) - ladder.rate(back - 1));
  }
  return sum;
}

/// The largest cell is one of thousands, so h scatters where the errors do not. Of the two sizes,
/// the one that gives the steadier rates explains the errors better.
Finding with_second_opinion(const Ladder& by_h, const Ladder& by_mean,
                            const Expectation& expected) {
  Finding first = apply_rule(by_h, expected);
  Finding second = apply_rule(by_mean, expected);
  if (first.verdict == second.verdict) return first;
  if (unevenness(by_mean) < unevenness(by_h)) {
    second.reason = fmt::format(
        "By the largest cell the rate is {:.2f}, but the cells' mean size "
        "gives steadier rates, so it is used. {}",
        first.order.value_or(0), second.reason);
    if (first.verdict == Verdict::pass) second.verdict = Verdict::inconclusive;
    return second;
  }
  if (first.verdict == Verdict::pass || second.verdict != Verdict::pass) return first;
  return doubted(first,
                 fmt::format("By the cells' mean size it is {:.2f}; 'size: mean' judges by that.",
                             second.order.value_or(0)),
                 Remedy::none);
}

}  // namespace

Finding judge_ladder(const Ladder& ladder, const Expectation& expected) {
  const double rate = ladder.rate(0);
  const Judgement plain = compare_order("The rate " + ladder.range(), rate, expected);
  // No order is expected, or none that could be missed.
  if (plain.verdict == Verdict::ungated || plain.verdict == Verdict::inconclusive) {
    return {plain, rate, ladder.interval()};
  }
  if (auto by_mean = by_mean_size(ladder.sequence())) {
    return with_second_opinion(ladder, Ladder(std::move(*by_mean)), expected);
  }
  return apply_rule(ladder, expected);
}

}  // namespace polyrate
