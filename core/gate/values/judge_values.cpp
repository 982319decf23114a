#include "core/gate/values/judge_values.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/values/error_estimate.hpp"
#include "core/gate/values/extrapolation.hpp"
#include "core/gate/values/judge_uncertainty.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// Celik et al. advise grids that differ by at least this factor.
constexpr double advised_ratio = 1.3;
/// An apparent order this far above the expected one is warned of.
constexpr double lucky_excess = 1;
constexpr std::string_view more_digits = "Print more digits.";

/// Finds the order, the limit and the error of one sequence, whose marks are in the convergence.
class LimitFinder {
 public:
  LimitFinder(const Sequence& sequence, const Expectation& expected, Convergence& convergence)
      : sequence_(sequence),
        steps_(sequence.steps),
        last_(steps_.size() - 1),
        expected_(expected),
        convergence_(convergence) {}

  Judgement find_order() {
    if (steps_.size() == 2 && expected_.order.value_or(0) > 0) return assume_order();
    if (steps_.size() < 3) {
      return {Verdict::inconclusive,
              fmt::format("Extrapolation needs three values, or two and an expected order, not {}.",
                          steps_.size())};
    }
    if (auto relapse = find_relapse(sequence_, convergence_)) {
      if (!flickers()) return *relapse;
      return {Verdict::inconclusive,
              fmt::format("The values move only in their last digit, which shows no order. {}",
                          more_digits)};
    }
    const std::size_t moving =
        std::count(convergence_.marks.begin(), convergence_.marks.end(), Mark::none);
    return moving >= 3 ? judge_triple(moving - 1) : judge_settled(moving);
  }

  /// @pre find_order() has run
  [[nodiscard]] Judgement find_bound(double bound) const {
    const std::string subject = "The estimated error at " + steps_[last_].label;
    const std::optional<Extrapolation>& found = convergence_.extrapolation;
    if (has_settled() && (last_ >= 2 || found)) {
      const double error = found ? found->error : settled_error(expected_.order.value_or(1));
      if (rounding_of_change(sequence_, last_) == 0 || error <= bound) {
        return compare_bound(subject, error, 0, bound);
      }
      return {Verdict::inconclusive,
              fmt::format("The last two values read the same, which bounds the error by {:.2e} "
                          "but not by {:.2e}. {}",
                          error, bound, more_digits)};
    }
    if (!found) {
      return {Verdict::inconclusive, "Without a limit there is no error to hold to the bound."};
    }
    // The limit of oscillating values may lie anywhere between the last two.
    const double swing = found->oscillating ? change_at(sequence_, last_) : 0;
    Judgement judgement = compare_bound(subject, std::max(found->error, swing),
                                        hidden_error(found->error_order), bound);
    if (judgement.verdict == Verdict::inconclusive) {
      judgement.reason += fmt::format(" {}", more_digits);
    }
    return judgement;
  }

 private:
  [[nodiscard]] double value(std::size_t i) const { return steps_[i].measured.value; }
  [[nodiscard]] bool has_settled() const { return convergence_.marks[last_] == Mark::round_off; }
  [[nodiscard]] double hidden_error(double order) const {
    return error_hidden_by_rounding(sequence_, order, last_ < 2 ? cautious_safety : gci_safety);
  }
  [[nodiscard]] double settled_error(double order) const {
    return gci_safety * change_at(sequence_, last_) + hidden_error(order);
  }

  /// Whether values that once read the same move by no more than a unit of the last digit after.
  [[nodiscard]] bool flickers() const {
    const std::vector<Mark>& marks = convergence_.marks;
    for (std::size_t i = std::find(marks.begin(), marks.end(), Mark::round_off) - marks.begin();
         i <= last_; ++i) {
      if (change_at(sequence_, i) > 1.5 * rounding_of_change(sequence_, i)) return false;
    }
    return true;
  }

  /// Values that have settled are better than any extrapolation, but no better than their digits.
  void keep(std::optional<Extrapolation> found) {
    if (found) {
      if (has_settled()) {
        found->limit = value(last_);
        found->error = settled_error(found->error_order);
      }
      const double error = std::max(found->error, steps_[last_].measured.rounding);
      found->gci = error == 0 ? 0 : error / std::abs(value(last_));
    }
    convergence_.extrapolation = found;
  }

  [[nodiscard]] std::optional<Judgement> find_disorder(std::size_t first) const {
    for (std::size_t i = first + 1; i <= last_; ++i) {
      if (steps_[i].resolution > steps_[i - 1].resolution) continue;
      return Judgement{Verdict::inconclusive,
                       fmt::format("There is no order, as {} is no finer than {}.", steps_[i].label,
                                   steps_[i - 1].label)};
    }
    return std::nullopt;
  }

  void warn_of_ratio(std::size_t first, std::size_t last) {
    double ratio = advised_ratio;
    for (std::size_t i = first; i < last; ++i) {
      ratio = std::min(ratio, steps_[i].h / steps_[i + 1].h);
    }
    if (sequence_.over_k || ratio >= advised_ratio) return;
    convergence_.warnings.push_back(
        fmt::format("h falls by a factor of only {:.3g}; extrapolation is safer from {}.", ratio,
                    advised_ratio));
  }

  /// Two values cannot show an order, so only a bound can pass them.
  Judgement assume_order() {
    if (auto disorder = find_disorder(0)) return *disorder;
    keep(extrapolate_last_pair(sequence_, expected_.order.value_or(0)));
    warn_of_ratio(0, 1);
    const Extrapolation found = convergence_.extrapolation.value_or(Extrapolation{});
    const std::string limit = fmt::format(
        "Two values show no order, so order {:.4g} is assumed, with the safety factor {}. The "
        "limit is {:.12g}.",
        found.order, cautious_safety, found.limit);
    if (expected_.max_error) return {Verdict::pass, limit};
    return {Verdict::inconclusive,
            limit + " Add a third value to test the order, or gate on a bound for the error."};
  }

  Judgement judge_settled(std::size_t moving) {
    const bool rounded = rounding_of_change(sequence_, last_) > 0;
    if (moving == 1 && !rounded) {
      return {Verdict::exact,
              fmt::format("Every value is {:.12g} to within round-off.", value(last_))};
    }
    if (moving > 1) keep(extrapolate_at(sequence_, 2, expected_.order));
    return {Verdict::inconclusive,
            fmt::format("The value has settled at {:.12g} by {}, too early to show an order.{}{}",
                        value(last_), steps_[moving - 1].label, rounded ? " " : "",
                        rounded ? more_digits : "")};
  }

  /// Judges the three steps that end at `last`, the finest whose value still moves.
  Judgement judge_triple(std::size_t last) {
    if (auto disorder = find_disorder(last - 2)) return *disorder;
    const std::string range =
        fmt::format("from {} to {}", steps_[last - 2].label, steps_[last].label);
    const auto found = extrapolate_at(sequence_, last, expected_.order);
    if (!found) {
      return allow_for_rounding(
          {Verdict::fail,
           fmt::format("The values do not approach a limit: {} they change by {:.2e} and then by "
                       "{:.2e}.",
                       range, change_at(sequence_, last - 1), change_at(sequence_, last))},
          last);
    }
    if (found->oscillating) {
      convergence_.warnings.emplace_back(
          "The values oscillate, so the order and the limit are rough.");
    }
    if (found->order > found->error_order + lucky_excess) {
      convergence_.warnings.push_back(fmt::format(
          "The order {:.2f} may be luck, so the error is estimated with the expected {:.4g}.",
          found->order, found->error_order));
    }
    warn_of_ratio(last - 2, last);
    keep(found);
    convergence_.order = found->order;
    Judgement judgement = compare_order("The Richardson order " + range, found->order, expected_);
    judgement.reason +=
        fmt::format(" The limit is {:.12g}.", last < last_ ? value(last_) : found->limit);
    return allow_for_rounding(judgement, last);
  }

  /// A failure must hold however the values were rounded. A pass needs digits enough to tell the
  /// order from the one below.
  Judgement allow_for_rounding(Judgement judgement, std::size_t last) {
    if (rounding_of_change(sequence_, last) == 0) return judgement;
    const auto [least, most] = orders_within_rounding(sequence_, last);
    const std::string doubt =
        fmt::format("The printed digits allow any order from {:.2f} {}. {}", least,
                    std::isinf(most) ? "upward" : fmt::format("to {:.2f}", most), more_digits);
    if (!expected_.order) {
      if (most - least > 1) convergence_.warnings.push_back(doubt);
      return judgement;
    }
    const double order = *expected_.order;
    const double tolerance = tolerance_of(expected_);
    const bool may_pass =
        most >= order - tolerance && (!expected_.two_sided || least <= order + tolerance);
    const bool passed = judgement.verdict == Verdict::pass;
    if (passed ? least <= std::max(order - 1, order / 2) : may_pass) {
      return {Verdict::inconclusive, judgement.reason + " " + doubt};
    }
    if (passed && least < order - tolerance) convergence_.warnings.push_back(doubt);
    return judgement;
  }

  const Sequence& sequence_;
  const std::vector<Sequence::Step>& steps_;
  std::size_t last_;
  const Expectation& expected_;
  Convergence& convergence_;
};

}  // namespace

Convergence judge_values(const Sequence& printed, const Expectation& expected) {
  const Sequence sequence = with_common_digits(printed);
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
  LimitFinder finder(sequence, expected, convergence);
  Judgement order = finder.find_order();
  if (expected.uncertainty && order.verdict != Verdict::exact) {
    judge_uncertainty(sequence, expected, order, convergence);
    return convergence;
  }
  if (!expected.order && order.verdict == Verdict::fail)
    convergence.warnings.push_back(order.reason);
  std::optional<Judgement> bound;
  if (expected.max_error) bound = finder.find_bound(*expected.max_error);
  conclude(sequence, expected, std::move(order), bound, convergence);
  return convergence;
}

}  // namespace polyrate
