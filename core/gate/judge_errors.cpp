#include "core/gate/judge_errors.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/gate/criteria.hpp"
#include "core/gate/order/rules.hpp"
#include "core/gate/order/trend.hpp"
#include "core/gate/rates.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// The reference's error is itself an estimate, so a failure must hold for this multiple of it.
constexpr double reference_safety = 1.5;

/// The least growth in resolution that a rate is judged over. Between meshes of almost one size
/// the rate is noise, and a symmetric solution gains only at every other degree.
double least_span(const Sequence& sequence) {
  return sequence.over_k ? 2 : std::log(1.05);
}

Sample sample_of(const Sequence::Step& step) {
  return {step.resolution, step.measured.value};
}

Mark mark_of(const Sequence& sequence, std::size_t i, double tolerance) {
  const Measurement& error = sequence.steps[i].measured;
  if (!is_sound(error.value, Column::Kind::error)) return Mark::none;
  // Agreeing with a poor reference is no proof of being exact.
  if (at_round_off(error)) {
    return error.reference_error <= 10 * trusted_floor(error) ? Mark::round_off : Mark::reference;
  }
  const std::size_t fine = std::max<std::size_t>(i, 1);
  const double span = fine < sequence.steps.size()
                          ? sequence.steps[fine].resolution - sequence.steps[fine - 1].resolution
                          : std::log(2.0);
  // An error that is off by this share moves the rate by the tolerance.
  const double share = -std::expm1(-std::max(0.01, tolerance * span));
  return error.reference_error <= share * error.value ? Mark::none : Mark::reference;
}

/// Finds the order of one sequence, whose rates and marks are in the convergence already.
class OrderFinder {
 public:
  OrderFinder(const Sequence& sequence, const Expectation& expected, Convergence& convergence)
      : sequence_(sequence),
        steps_(sequence.steps),
        expected_(expected),
        convergence_(convergence) {
    std::vector<Sample> samples;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (convergence.marks[i] != Mark::none) continue;
      usable_.push_back(i);
      samples.push_back(sample_of(steps_[i]));
    }
    convergence.fitted_order = fitted_order(samples);
  }

  Judgement find() {
    if (steps_.size() < 2) {
      convergence_.remedy = Remedy::finer_level;
      return {Verdict::inconclusive, fmt::format("A single {} gives no rate.", noun())};
    }
    if (count(Mark::round_off) == steps_.size()) return exact();
    if (auto relapse = find_relapse(sequence_, convergence_); relapse && !vanishes_by_chance()) {
      return doubt_from_floor().value_or(*relapse);
    }
    if (auto stall = stall_above_reference()) return *stall;
    if (usable_.size() < 2) return too_few();
    Judgement judgement = judge_usable();
    const std::size_t last = usable_.back();
    // Finer levels than one that cannot be used are of no more use.
    if (last + 1 < steps_.size()) convergence_.remedy = Remedy::none;
    if (is_bad(judgement.verdict)) {
      if (auto doubt = doubt_from_floor()) {
        convergence_.remedy = Remedy::none;
        return *doubt;
      }
    }
    if (judgement.verdict == Verdict::fail) return judgement;
    if (judgement.verdict == Verdict::pass) {
      if (auto doubt = doubt_from_plunge()) return *doubt;
      if (auto doubt = doubt_from_spike()) {
        convergence_.remedy = Remedy::finer_level;
        return *doubt;
      }
    }
    if (last + 1 < steps_.size() && convergence_.marks[last + 1] == Mark::round_off) {
      judgement.reason += fmt::format(" From {} the error is below the round-off floor, {:.1e}.",
                                      steps_[last + 1].label, floor(last + 1));
    }
    return judgement;
  }

 private:
  [[nodiscard]] const char* noun() const { return sequence_.over_k ? "degree" : "level"; }
  [[nodiscard]] double error(std::size_t i) const { return steps_[i].measured.value; }
  [[nodiscard]] double floor(std::size_t i) const { return trusted_floor(steps_[i].measured); }
  [[nodiscard]] double span(std::size_t coarse, std::size_t fine) const {
    return steps_[fine].resolution - steps_[coarse].resolution;
  }
  [[nodiscard]] std::size_t count(Mark mark) const {
    return std::count(convergence_.marks.begin(), convergence_.marks.end(), mark);
  }

  /// An error with no steady rate may be zero on one mesh, as at a centre of symmetry, and not on
  /// the next. That excuses only the levels before those that are judged.
  [[nodiscard]] bool vanishes_by_chance() const {
    const std::size_t size = usable_.size();
    return expected_.rule == OrderRule::bound && size >= 3 &&
           usable_[size - 3] + 3 == steps_.size();
  }

  [[nodiscard]] Judgement exact() const {
    std::size_t largest = 0;
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (error(i) > error(largest)) largest = i;
    }
    if (error(largest) == 0) return {Verdict::exact, "Every error is zero."};
    return {Verdict::exact,
            fmt::format("Every error is at round-off: the largest is {:.1e}, under a floor of "
                        "{:.1e}.",
                        error(largest), floor(largest))};
  }

  [[nodiscard]] Judgement too_few() const {
    const std::size_t spoilt = count(Mark::reference);
    return {Verdict::inconclusive,
            fmt::format("A rate needs two usable {}s, but {} of the {} {} {}.", noun(),
                        steps_.size() - usable_.size(), steps_.size(),
                        steps_.size() - usable_.size() == 1 ? "is" : "are",
                        spoilt > 0 ? "too near the reference's own error"
                                   : fmt::format("below the round-off floor, {:.1e}",
                                                 floor(steps_.size() - 1)))};
  }

  /// Levels that the reference spoils are passed over, unless they converge too slowly even with
  /// its error counted in their favour.
  [[nodiscard]] std::optional<Judgement> stall_above_reference() const {
    const auto required = required_rate(expected_);
    const std::size_t fine = steps_.size() - count(Mark::round_off) - 1;
    if (!required || fine == 0 || convergence_.marks[fine] != Mark::reference) return std::nullopt;
    const auto shifted = [&](std::size_t i, double sign) {
      return Sample{steps_[i].resolution,
                    error(i) + sign * reference_safety * steps_[i].measured.reference_error};
    };
    for (std::size_t coarse = usable_.empty() ? fine - 1 : usable_.back(); coarse < fine;
         ++coarse) {
      const auto best = observed_order(shifted(coarse, 1), shifted(fine, -1));
      if (!best || *best >= *required || span(coarse, fine) < least_span(sequence_)) continue;
      return Judgement{Verdict::fail,
                       fmt::format("The error stalls at {:.2e}, above the reference's own {:.1e}: "
                                   "the rate from {} to {} is at most {:.2f}, below {:.4g}.",
                                   error(fine), steps_[fine].measured.reference_error,
                                   steps_[coarse].label, steps_[fine].label, *best, *required)};
    }
    return std::nullopt;
  }

  /// The usable steps, back from the finest, that lie far enough apart for a rate.
  [[nodiscard]] Ladder ladder() const {
    Sequence rungs = sequence_;
    rungs.steps = {steps_[usable_.back()]};
    for (auto i = usable_.rbegin() + 1; i != usable_.rend(); ++i) {
      if (rungs.steps.back().resolution - steps_[*i].resolution < least_span(sequence_)) continue;
      rungs.steps.push_back(steps_[*i]);
    }
    std::reverse(rungs.steps.begin(), rungs.steps.end());
    return Ladder(std::move(rungs));
  }

  Judgement judge_usable() {
    const std::size_t fine = usable_.back();
    std::size_t place = usable_.size() - 2;
    while (place > 0 && span(usable_[place], fine) < least_span(sequence_)) --place;
    const std::size_t coarse = usable_[place];
    for (std::size_t i = coarse + 1; i < steps_.size(); ++i) {
      if (span(i - 1, i) > 0) continue;
      return {Verdict::inconclusive,
              fmt::format("{} from {} to {}, so there is no rate.",
                          sequence_.over_k ? "k does not grow" : "h does not decrease",
                          steps_[i - 1].label, steps_[i].label)};
    }
    const auto rate = observed_order(sample_of(steps_[coarse]), sample_of(steps_[fine]));
    const std::string pair = fmt::format("from {} to {}", steps_[coarse].label, steps_[fine].label);
    if (!rate || (!sequence_.over_k && span(coarse, fine) < least_span(sequence_))) {
      return {Verdict::inconclusive,
              fmt::format("h falls by less than 5% {}, too little for a rate.", pair)};
    }
    convergence_.order = rate;
    if (!sequence_.over_k) {
      Finding finding = judge_ladder(ladder(), expected_);
      convergence_.order = finding.order;
      convergence_.interval = finding.interval;
      convergence_.remedy = finding.remedy;
      return finding;
    }

    // The fit over all degrees would hide a stall in the last ones.
    Expectation at_least = expected_;
    at_least.two_sided = false;
    Judgement tail = compare_order("The exponential rate " + pair, *rate, at_least);
    if (tail.verdict == Verdict::fail) return tail;
    convergence_.order = convergence_.fitted_order.value_or(*rate);
    return compare_order("The fitted b of C exp(-b k)", *convergence_.order, expected_);
  }

  /// A floor too high to be trusted excuses nothing, but it may be the cause of a poor rate.
  [[nodiscard]] std::optional<Judgement> doubt_from_floor() const {
    if (usable_.empty()) return std::nullopt;
    const Sequence::Step& step = steps_[usable_.back()];
    if (step.measured.value > step.measured.floor) return std::nullopt;
    return Judgement{
        Verdict::inconclusive,
        fmt::format("Round-off at {} may reach {:.1e} in a solution of size {:.1e}, so "
                    "the error of {:.2e} tells nothing.",
                    step.label, step.measured.floor, step.measured.scale, step.measured.value)};
  }

  /// An error that jumps up and comes back has fine last rates, and has gained nothing.
  [[nodiscard]] std::optional<Judgement> doubt_from_spike() const {
    // Chance moves an error that has no steady rate, and one of a coarse level, by this much.
    constexpr double chance = 1e3;
    const std::size_t after = usable_.back();
    for (std::size_t back = 2; back < std::min<std::size_t>(usable_.size(), 4); ++back) {
      const std::size_t before = usable_[usable_.size() - 1 - back];
      const std::size_t peak = usable_[usable_.size() - back];
      const double least_rise = back == 2 && expected_.rule == OrderRule::trend ? 1 : chance;
      if (error(peak) <= least_rise * error(before) || error(after) < error(before) / 2) continue;
      return Judgement{
          Verdict::inconclusive,
          fmt::format("The error rises from {:.2e} to {:.2e} at {} and only falls back to "
                      "{:.2e}. Add a finer {}.",
                      error(before), error(peak), steps_[peak].label, error(after), noun())};
    }
    return std::nullopt;
  }

  /// Round-off that comes far sooner than the rates foretell is more likely a run that died.
  [[nodiscard]] std::optional<Judgement> doubt_from_plunge() const {
    const std::size_t last = usable_.back();
    if (sequence_.over_k || last + 1 == steps_.size() ||
        convergence_.marks[last + 1] != Mark::round_off) {
      return std::nullopt;
    }
    const double order = std::max(expected_.order.value_or(0), convergence_.order.value_or(0));
    const double least_rate = std::log(error(last) / floor(last + 1)) / span(last, last + 1);
    if (!is_implausible(least_rate, order, std::nullopt)) return std::nullopt;
    return Judgement{
        Verdict::inconclusive,
        fmt::format("The error drops from {:.2e} to {:.2e} at {}, where its rate foretells {:.2e}. "
                    "Check that this case was solved, or leave it out with a window.",
                    error(last), error(last + 1), steps_[last + 1].label,
                    error(last) * std::exp(-order * span(last, last + 1)))};
  }

  const Sequence& sequence_;
  const std::vector<Sequence::Step>& steps_;
  const Expectation& expected_;
  Convergence& convergence_;
  std::vector<std::size_t> usable_;  ///< the unmarked steps
};

void warn_of_reference(const Sequence& sequence, Convergence& convergence) {
  std::vector<std::string> labels;
  double largest = 0;
  for (std::size_t i = 0; i < sequence.steps.size(); ++i) {
    if (convergence.marks[i] != Mark::reference) continue;
    labels.push_back(sequence.steps[i].label);
    largest = std::max(sequence.steps[i].measured.reference_error, largest);
  }
  if (labels.empty()) return;
  convergence.warnings.push_back(fmt::format(
      "The reference's own error, {}, spoils the rate at {}.",
      std::isfinite(largest) ? fmt::format("about {:.1e}", largest) : "which is not known",
      fmt::join(labels, ", ")));
}

}  // namespace

Convergence judge_errors(const Sequence& sequence, const Expectation& expected) {
  Convergence convergence;
  const std::vector<Sequence::Step>& steps = sequence.steps;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    convergence.marks.push_back(mark_of(sequence, i, tolerance_of(expected)));
    convergence.rates.push_back(
        i == 0 ? std::nullopt : observed_order(sample_of(steps[i - 1]), sample_of(steps[i])));
  }
  warn_of_reference(sequence, convergence);
  std::optional<Judgement> bound;
  if (expected.max_error) {
    const Sequence::Step& last = steps.back();
    bound = compare_bound("The error at " + last.label, last.measured.value,
                          last.measured.reference_error, *expected.max_error);
  }
  conclude(sequence, expected, OrderFinder(sequence, expected, convergence).find(), bound,
           convergence);
  return convergence;
}

}  // namespace polyrate
