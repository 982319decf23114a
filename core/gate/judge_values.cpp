#include "core/gate/judge_values.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/extrapolation.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// Celik et al. advise grids that differ by at least this factor.
constexpr double advised_ratio = 1.3;

double change_at(const Sequence& sequence, std::size_t i) {
  return std::abs(sequence.steps[i].measured.value - sequence.steps[i - 1].measured.value);
}

/// Extrapolates the three steps that end at `last`. Over k, exp(-k) plays the part of h.
std::optional<Extrapolation> extrapolate_at(const Sequence& sequence, std::size_t last) {
  std::array<double, 3> h{};
  std::array<double, 3> values{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Sequence::Step& step = sequence.steps[last - 2 + i];
    h[i] = sequence.over_k ? std::exp(-step.resolution) : step.h;
    values[i] = step.measured.value;
  }
  return extrapolate(h, values);
}

/// Values that have settled to round-off are better than any extrapolation.
void settle(const Sequence& sequence, Extrapolation& found) {
  found.limit = sequence.steps.back().measured.value;
  const double change = change_at(sequence, sequence.steps.size() - 1);
  found.gci = change == 0 ? 0 : gci_safety * change / std::abs(found.limit);
}

void add_warnings(const Sequence& sequence, std::size_t last, bool oscillating,
                  Convergence& convergence) {
  if (oscillating) {
    convergence.warnings.emplace_back(
        "The values oscillate, so the order and the limit are rough.");
  }
  const double ratio = std::min(sequence.steps[last - 2].h / sequence.steps[last - 1].h,
                                sequence.steps[last - 1].h / sequence.steps[last].h);
  if (!sequence.over_k && ratio < advised_ratio) {
    convergence.warnings.push_back(
        fmt::format("h falls by a factor of only {:.3g}; extrapolation is safer from {}.", ratio,
                    advised_ratio));
  }
}

/// Judges the three steps that end at `last`, the finest whose value still moves.
Judgement judge_triple(const Sequence& sequence, std::size_t last, const Expectation& expected,
                       Convergence& convergence) {
  const std::vector<Sequence::Step>& steps = sequence.steps;
  const std::string range = fmt::format("from {} to {}", steps[last - 2].label, steps[last].label);
  for (std::size_t i = last - 1; i < steps.size(); ++i) {
    if (steps[i].resolution > steps[i - 1].resolution) continue;
    return {Verdict::inconclusive, fmt::format("There is no order, as {} is no finer than {}.",
                                               steps[i].label, steps[i - 1].label)};
  }
  auto found = extrapolate_at(sequence, last);
  if (!found) {
    return {Verdict::fail,
            fmt::format("The values do not approach a limit: {} they change by {:.2e} and then by "
                        "{:.2e}.",
                        range, change_at(sequence, last - 1), change_at(sequence, last))};
  }
  add_warnings(sequence, last, found->oscillating, convergence);
  if (last + 1 < steps.size()) settle(sequence, *found);
  convergence.extrapolation = found;
  convergence.order = found->order;
  Judgement judgement = compare_order("The Richardson order " + range, found->order, expected);
  judgement.reason += fmt::format(" The limit is {:.12g}.", found->limit);
  return judgement;
}

Judgement find_order(const Sequence& sequence, const Expectation& expected,
                     Convergence& convergence) {
  const std::size_t size = sequence.steps.size();
  if (size < 3) {
    return {Verdict::inconclusive, fmt::format("Extrapolation needs three values, not {}.", size)};
  }
  if (auto relapse = find_relapse(sequence, convergence)) return *relapse;
  const std::size_t moving =
      std::count(convergence.marks.begin(), convergence.marks.end(), Mark::none);
  if (moving >= 3) return judge_triple(sequence, moving - 1, expected, convergence);
  const double settled = sequence.steps.back().measured.value;
  if (moving == 1) {
    return {Verdict::exact, fmt::format("Every value is {:.12g} to within round-off.", settled)};
  }
  convergence.extrapolation = extrapolate_at(sequence, 2);
  if (convergence.extrapolation) settle(sequence, *convergence.extrapolation);
  return {Verdict::inconclusive,
          fmt::format("The value has settled at {:.12g} by {}, too early to show an order.",
                      settled, sequence.steps[1].label)};
}

Judgement find_bound(const Sequence& sequence, const Convergence& convergence, double bound) {
  const std::size_t last = sequence.steps.size() - 1;
  const std::string subject = "The estimated error at " + sequence.steps[last].label;
  if (last >= 2 && convergence.marks[last] == Mark::round_off) {
    return compare_bound(subject, gci_safety * change_at(sequence, last), 0, bound);
  }
  if (!convergence.extrapolation) {
    return {Verdict::inconclusive, "Without a limit there is no error to hold to the bound."};
  }
  const double error =
      std::abs(convergence.extrapolation->limit - sequence.steps[last].measured.value);
  // The limit of oscillating values may lie anywhere between the last two.
  const double swing = convergence.extrapolation->oscillating ? change_at(sequence, last) : 0;
  return compare_bound(subject, std::max(gci_safety * error, swing), 0, bound);
}

}  // namespace

Convergence judge_values(const Sequence& sequence, const Expectation& expected) {
  const std::size_t size = sequence.steps.size();
  Convergence convergence;
  convergence.rates.resize(size);
  convergence.marks.resize(size, Mark::none);
  for (std::size_t i = 1; i < size; ++i) {
    if (change_at(sequence, i) <= trusted_floor(sequence.steps[i].measured)) {
      convergence.marks[i] = Mark::round_off;
    }
    if (const auto found = i >= 2 ? extrapolate_at(sequence, i) : std::nullopt) {
      convergence.rates[i] = found->order;
    }
  }
  Judgement order = find_order(sequence, expected, convergence);
  if (!expected.order && order.verdict == Verdict::fail)
    convergence.warnings.push_back(order.reason);
  std::optional<Judgement> bound;
  if (expected.max_error) bound = find_bound(sequence, convergence, *expected.max_error);
  conclude(sequence, expected, std::move(order), bound, convergence);
  return convergence;
}

}  // namespace polyrate
