#include "core/gate/criteria.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/io/fixed_text.hpp"

namespace polyrate {
namespace {

constexpr double default_tolerance = 0.15;
/// A rate this far above the order, and past the tolerance, is called superconvergence.
constexpr double superconvergence = 0.5;

/// The rate with enough digits to tell it from the threshold that it missed.
std::string shown_against(double rate, double threshold) {
  int digits = 2;
  while (digits < 9 && std::abs(rate - threshold) < std::pow(10.0, -digits)) ++digits;
  return fixed_text(rate, digits);
}

std::optional<Judgement> find_unknown_floor(const Sequence& sequence) {
  for (const Sequence::Step& step : sequence.steps) {
    if (!std::isfinite(step.measured.floor) || !std::isfinite(step.measured.scale)) {
      return Judgement{
          Verdict::inconclusive,
          fmt::format("The round-off floor at {} is not a finite number.", step.label)};
    }
  }
  return std::nullopt;
}

}  // namespace

double tolerance_of(const Expectation& expected) {
  if (expected.tolerance) return *expected.tolerance;
  if (!expected.order) return default_tolerance;
  return std::clamp(*expected.order / 2, 0.0, default_tolerance);
}

std::optional<double> required_rate(const Expectation& expected) {
  if (!expected.order) return std::nullopt;
  return *expected.order - tolerance_of(expected);
}

Judgement compare_order(std::string_view subject, double rate, const Expectation& expected) {
  if (!expected.order)
    return {Verdict::ungated, fmt::format("{} is {}.", subject, fixed_text(rate, 2))};
  const double order = *expected.order;
  const double tolerance = tolerance_of(expected);
  const double least = order - tolerance;
  const double most = order + tolerance;
  if (!(least > rate_slack)) {
    return {Verdict::inconclusive,
            fmt::format("{} is {}, but order {:.4g} with tolerance {:.4g} would pass an error "
                        "that never falls.",
                        subject, fixed_text(rate, 2), order, tolerance)};
  }
  if (!(rate >= least - rate_slack)) {
    return {Verdict::fail, fmt::format("{} is {}, below the {:.4g} that order {:.4g} needs.",
                                       subject, shown_against(rate, least), least, order)};
  }
  if (expected.two_sided && rate > most + rate_slack) {
    return {Verdict::fail, fmt::format("{} is {}, above the {:.4g} that order {:.4g} allows.",
                                       subject, shown_against(rate, most), most, order)};
  }
  if (rate > std::max(most, order + superconvergence)) {
    return {Verdict::pass, fmt::format("{} is {:.2f}, well above order {:.4g}: superconvergence.",
                                       subject, rate, order)};
  }
  return {Verdict::pass,
          fmt::format("{} is {:.2f}, which meets order {:.4g}.", subject, rate, order)};
}

Judgement compare_bound(std::string_view subject, double error, double uncertainty, double bound) {
  if (error + uncertainty <= bound) {
    return {Verdict::pass,
            fmt::format("{} is {:.2e}, within the bound {:.2e}.", subject, error, bound)};
  }
  if (error - uncertainty > bound) {
    return {Verdict::fail,
            fmt::format("{} is {:.2e}, above the bound {:.2e}.", subject, error, bound)};
  }
  return {Verdict::inconclusive,
          fmt::format("{} is {:.2e} give or take {:.1e}, too near the bound {:.2e} to tell.",
                      subject, error, uncertainty, bound)};
}

std::optional<Judgement> find_relapse(const Sequence& sequence, const Convergence& convergence) {
  for (std::size_t i = 1; i < sequence.steps.size(); ++i) {
    if (convergence.marks[i - 1] != Mark::round_off || convergence.marks[i] == Mark::round_off) {
      continue;
    }
    const Sequence::Step& before = sequence.steps[i - 1];
    const Sequence::Step& step = sequence.steps[i];
    const bool is_error = sequence.kind == Column::Kind::error;
    return Judgement{
        Verdict::fail,
        fmt::format("The {} is at round-off at {} but rises to {:.2e} at {}.",
                    is_error ? "error" : "change in the value", before.label,
                    std::abs(step.measured.value - (is_error ? 0 : before.measured.value)),
                    step.label)};
  }
  return std::nullopt;
}

void conclude(const Sequence& sequence, const Expectation& expected, Judgement order,
              const std::optional<Judgement>& bound, Convergence& convergence) {
  Judgement result = std::move(order);
  if (!expected.order) {
    result = bound.value_or(Judgement{Verdict::ungated, result.reason});
  } else if (bound && bound->verdict != Verdict::pass) {
    if (bound->verdict > result.verdict) result = *bound;
  } else if (bound && result.verdict <= Verdict::pass) {
    result.reason += " " + bound->reason;
  }
  if (result.verdict != Verdict::ungated) result = find_unknown_floor(sequence).value_or(result);
  if (const auto defect = defect_of(sequence)) {
    result = {Verdict::fail, *defect};
    convergence.remedy = Remedy::none;
    convergence.interval.reset();
    convergence.order.reset();
    convergence.extrapolation.reset();
  }
  convergence.verdict = result.verdict;
  convergence.reason = std::move(result.reason);
}

}  // namespace polyrate
