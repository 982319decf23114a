#include "core/gate/judge_column.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/judge_errors.hpp"
#include "core/gate/order/trend.hpp"
#include "core/gate/values/judge_values.hpp"

namespace polyrate {
namespace {

/// Errors that would fall by the values' last Richardson orders; empty without two of them.
std::optional<Ladder> ladder_of_orders(Sequence sequence, const Convergence& convergence) {
  std::size_t first = sequence.steps.size() - 1;
  while (first > 0 && convergence.rates[first] && convergence.marks[first] == Mark::none) --first;
  if (sequence.over_k || sequence.steps.size() - first < 3) return std::nullopt;
  sequence.steps[first].measured.value = 1;
  for (std::size_t i = first + 1; i < sequence.steps.size(); ++i) {
    const Sequence::Step& before = sequence.steps[i - 1];
    const double span = sequence.steps[i].resolution - before.resolution;
    sequence.steps[i].measured.value =
        before.measured.value * std::exp(-convergence.rates[i].value_or(0) * span);
  }
  sequence.steps.erase(sequence.steps.begin(), sequence.steps.begin() + first);
  return Ladder(std::move(sequence));
}

/// Richardson orders approach the true one as the rates of errors do.
Convergence judge_values_by_trend(const Sequence& sequence, const Expectation& expected) {
  Convergence convergence = judge_values(sequence, expected);
  const auto required = required_rate(expected);
  if (convergence.verdict != Verdict::fail || !required || !convergence.order ||
      *convergence.order >= *required || expected.uncertainty) {
    return convergence;
  }
  Expectation bound_only = expected;
  bound_only.order.reset();
  const auto ladder = ladder_of_orders(sequence, convergence);
  if (!ladder || judge_values(sequence, bound_only).verdict == Verdict::fail) return convergence;
  const Finding trend = judge_trend(*ladder, expected);
  convergence.remedy = trend.remedy;
  if (trend.verdict == Verdict::inconclusive) {
    convergence.verdict = Verdict::inconclusive;
    convergence.reason +=
        fmt::format(" The orders {} have not settled. Add a finer level.", ladder->last_rates());
  }
  return convergence;
}

Convergence judge_all_steps(const Sequence& sequence, const Expectation& expected) {
  return sequence.kind == Column::Kind::error ? judge_errors(sequence, expected)
                                              : judge_values_by_trend(sequence, expected);
}

/// The verdict on the order alone, and what would settle it.
std::pair<Verdict, Remedy> standing_of(Sequence sequence, Expectation expected) {
  expected.max_error.reset();
  const Convergence now = judge_column(sequence, expected);
  if (expected.window && sequence.steps.back().place >= expected.window->last) {
    return {now.verdict, now.remedy == Remedy::more_seeds ? now.remedy : Remedy::none};
  }
  if (now.marks.back() != Mark::none) return {now.verdict, Remedy::none};
  if (sequence.steps.size() == 1) return {now.verdict, Remedy::finer_level};
  if (now.remedy != Remedy::none) return {now.verdict, now.remedy};
  if (now.verdict == Verdict::inconclusive) {
    const bool is_value = sequence.kind == Column::Kind::value;
    return {now.verdict, is_value ? Remedy::finer_level : Remedy::none};
  }
  // Many meshes a level have confirmed a pass already.
  if (now.verdict == Verdict::pass && now.interval && expected.rule == OrderRule::trend) {
    return {now.verdict, Remedy::none};
  }
  sequence.steps.pop_back();
  const bool confirmed = judge_column(sequence, expected).verdict == now.verdict;
  return {now.verdict, confirmed ? Remedy::none : Remedy::finer_level};
}

}  // namespace

Convergence judge_column(const Sequence& sequence, const Expectation& expected) {
  Convergence whole = judge_all_steps(sequence, expected);
  if (!expected.window || defect_of(sequence)) return whole;
  const auto is_inside = [window = *expected.window](const Sequence::Step& step) {
    return step.place >= window.first && step.place <= window.last;
  };
  Sequence inside = sequence;
  std::erase_if(inside.steps, std::not_fn(is_inside));
  if (inside.steps.size() == sequence.steps.size()) return whole;

  Convergence part;
  if (inside.steps.empty()) {
    part.verdict = Verdict::inconclusive;
    part.reason = fmt::format("The window leaves nothing to judge: the series runs from {} to {}.",
                              sequence.steps.front().label, sequence.steps.back().label);
    if (sequence.steps.back().place < expected.window->first) part.remedy = Remedy::finer_level;
  } else {
    part = judge_all_steps(inside, expected);
    part.reason += fmt::format(" The window leaves out all but {} to {}.",
                               inside.steps.front().label, inside.steps.back().label);
  }
  if (part.uncertainty) {
    std::vector<double> by_case;
    by_case.reserve(sequence.steps.size());
    auto next = part.uncertainty->by_case.begin();
    for (const Sequence::Step& step : sequence.steps) {
      by_case.push_back(is_inside(step) ? *next++ : std::nan(""));
    }
    part.uncertainty->by_case = std::move(by_case);
  }
  part.rates = std::move(whole.rates);
  part.marks = std::move(whole.marks);
  return part;
}

Remedy next_step(const StudyInfo& info, const Series& series) {
  Remedy next = Remedy::none;
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    Sequence sequence = sequence_of(info, series, c);
    if (defect_of(sequence)) return Remedy::none;
    if (!series.expectations[c].order) continue;
    const auto [verdict, remedy] = standing_of(std::move(sequence), series.expectations[c]);
    if (verdict == Verdict::fail && remedy == Remedy::none) return Remedy::none;
    next = std::max(next, remedy);
  }
  return next;
}

}  // namespace polyrate
