#include "core/convergence/judge_values.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/convergence/extrapolation.hpp"
#include "core/convergence/round_off.hpp"
#include "core/convergence/ruling.hpp"

namespace polyrate {
namespace {

/// Celik et al. advise grids that differ by at least this factor.
constexpr double advised_ratio = 1.3;

double change_at(const Track& track, std::size_t i) {
  return std::abs(track.steps[i].measured.value - track.steps[i - 1].measured.value);
}

/// Extrapolates the three steps that end at `last`. Over k, exp(-k) plays the part of h.
std::optional<Extrapolation> extrapolate_at(const Track& track, std::size_t last) {
  std::array<double, 3> h{};
  std::array<double, 3> values{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Track::Step& step = track.steps[last - 2 + i];
    h[i] = track.over_k ? std::exp(-step.resolution) : step.h;
    values[i] = step.measured.value;
  }
  return extrapolate(h, values);
}

/// Values that have settled to round-off are better than any extrapolation.
void settle(const Track& track, Extrapolation& found) {
  found.limit = track.steps.back().measured.value;
  const double change = change_at(track, track.steps.size() - 1);
  found.gci = change == 0 ? 0 : gci_safety * change / std::abs(found.limit);
}

void add_warnings(const Track& track, std::size_t last, bool oscillating, Judgement& judgement) {
  if (oscillating) {
    judgement.warnings.emplace_back("The values oscillate, so the order and the limit are rough.");
  }
  const double ratio = std::min(track.steps[last - 2].h / track.steps[last - 1].h,
                                track.steps[last - 1].h / track.steps[last].h);
  if (!track.over_k && ratio < advised_ratio) {
    judgement.warnings.push_back(
        fmt::format("h falls by a factor of only {:.3g}; extrapolation is safer from {}.", ratio,
                    advised_ratio));
  }
}

/// Judges the three steps that end at `last`, the finest whose value still moves.
Ruling judge_triple(const Track& track, std::size_t last, const Expectation& expected,
                    Judgement& judgement) {
  const std::vector<Track::Step>& steps = track.steps;
  const std::string range = fmt::format("from {} to {}", steps[last - 2].label, steps[last].label);
  for (std::size_t i = last - 1; i < steps.size(); ++i) {
    if (steps[i].resolution > steps[i - 1].resolution) continue;
    return {Verdict::inconclusive, fmt::format("There is no order, as {} is no finer than {}.",
                                               steps[i].label, steps[i - 1].label)};
  }
  auto found = extrapolate_at(track, last);
  if (!found) {
    return {Verdict::fail,
            fmt::format("The values do not approach a limit: {} they change by {:.2e} and then by "
                        "{:.2e}.",
                        range, change_at(track, last - 1), change_at(track, last))};
  }
  add_warnings(track, last, found->oscillating, judgement);
  if (last + 1 < steps.size()) settle(track, *found);
  judgement.extrapolation = found;
  judgement.order = found->order;
  Ruling ruling = compare_order("The Richardson order " + range, found->order, expected);
  ruling.reason += fmt::format(" The limit is {:.12g}.", found->limit);
  return ruling;
}

Ruling find_order(const Track& track, const Expectation& expected, Judgement& judgement) {
  const std::size_t size = track.steps.size();
  if (size < 3) {
    return {Verdict::inconclusive, fmt::format("Extrapolation needs three values, not {}.", size)};
  }
  if (auto relapse = find_relapse(track, judgement)) return *relapse;
  const std::size_t moving = std::count(judgement.marks.begin(), judgement.marks.end(), Mark::none);
  if (moving >= 3) return judge_triple(track, moving - 1, expected, judgement);
  const double settled = track.steps.back().measured.value;
  if (moving == 1) {
    return {Verdict::exact, fmt::format("Every value is {:.12g} to within round-off.", settled)};
  }
  judgement.extrapolation = extrapolate_at(track, 2);
  if (judgement.extrapolation) settle(track, *judgement.extrapolation);
  return {Verdict::inconclusive,
          fmt::format("The value has settled at {:.12g} by {}, too early to show an order.",
                      settled, track.steps[1].label)};
}

Ruling find_bound(const Track& track, const Judgement& judgement, double bound) {
  const std::size_t last = track.steps.size() - 1;
  const std::string subject = "The estimated error at " + track.steps[last].label;
  if (last >= 2 && judgement.marks[last] == Mark::round_off) {
    return compare_bound(subject, gci_safety * change_at(track, last), 0, bound);
  }
  if (!judgement.extrapolation) {
    return {Verdict::inconclusive, "Without a limit there is no error to hold to the bound."};
  }
  const double error = std::abs(judgement.extrapolation->limit - track.steps[last].measured.value);
  // The limit of oscillating values may lie anywhere between the last two.
  const double swing = judgement.extrapolation->oscillating ? change_at(track, last) : 0;
  return compare_bound(subject, std::max(gci_safety * error, swing), 0, bound);
}

}  // namespace

Judgement judge_values(const Track& track, const Expectation& expected) {
  const std::size_t size = track.steps.size();
  Judgement judgement;
  judgement.rates.resize(size);
  judgement.marks.resize(size, Mark::none);
  for (std::size_t i = 1; i < size; ++i) {
    if (change_at(track, i) <= trusted_floor(track.steps[i].measured)) {
      judgement.marks[i] = Mark::round_off;
    }
    if (const auto found = i >= 2 ? extrapolate_at(track, i) : std::nullopt) {
      judgement.rates[i] = found->order;
    }
  }
  Ruling order = find_order(track, expected, judgement);
  if (!expected.order && order.verdict == Verdict::fail) judgement.warnings.push_back(order.reason);
  std::optional<Ruling> bound;
  if (expected.max_error) bound = find_bound(track, judgement, *expected.max_error);
  conclude(track, expected, std::move(order), bound, judgement);
  return judgement;
}

}  // namespace polyrate
