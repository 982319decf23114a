#include "core/gate/order/trend.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"

namespace polyrate {
namespace {

/// With an error above this share of the solution, rates that jump about say nothing yet.
constexpr double unresolved_share = 0.1;
/// Above this share even a steady rate may belong to a layer that the mesh has yet to resolve.
constexpr double barely_resolved_share = 0.02;

class Trend {
 public:
  Trend(const Ladder& ladder, const Expectation& expected)
      : ladder_(ladder),
        expected_(expected),
        count_(ladder.rate_count()),
        order_(expected.order.value_or(0)),
        tolerance_(tolerance_of(expected) + rate_slack),
        calm_(tolerance_of({.order = order_})),
        half_order_(std::min(0.5, order_ / 2)),
        sign_(expected.two_sided && ladder.rate(0) > order_ + tolerance_ ? -1 : 1) {}

  [[nodiscard]] Finding judge() const {
    Finding finding = compare(1);
    if (finding.verdict == Verdict::pass) {
      if (auto doubt = accident(finding)) return *doubt;
    }
    if (ladder_.has_seeds()) {
      if (auto wider = pass_over_more_levels()) return *wider;
    }
    return finding.verdict == Verdict::pass ? judge_met(finding) : judge_missed(finding);
  }

 private:
  /// How far a rate is on the good side of the order.
  [[nodiscard]] double excess(int back) const { return sign_ * (ladder_.rate(back) - order_); }
  /// How much a rate gained on the one before; 0 if it is the first.
  [[nodiscard]] double gain(int back) const {
    return back + 1 < count_ ? excess(back) - excess(back + 1) : 0;
  }
  [[nodiscard]] bool are_last_above(int rates, double least) const {
    for (int back = 0; back < rates; ++back) {
      if (back >= count_ || excess(back) < least) return false;
    }
    return true;
  }

  [[nodiscard]] Finding compare(int steps) const {
    const double rate = ladder_.rate(0, steps);
    Finding finding{compare_order("The rate " + ladder_.range(steps), rate, expected_), rate,
                    ladder_.interval(steps)};
    if (!finding.interval) return finding;
    return noted(finding,
                 fmt::format("Over {} seeds its 95% interval is {:.2f} to {:.2f}.",
                             ladder_.rung(0).seeds, finding.interval->low, finding.interval->high));
  }

  /// Whether the rates up to this one had come to rest at the order, and leave it upward in ever
  /// larger steps. A term of lower order does that while it cancels the leading one.
  [[nodiscard]] bool runs_away(int last) const {
    if (last >= count_ || excess(last) <= 2 * calm_) return false;
    const double least_climb = 2 * calm_ + ladder_.scatter();
    for (int back = last; gain(back) > std::abs(gain(back + 1)); ++back) {
      const int start = back + 1;
      const bool rests = start + 1 < count_ ? std::abs(excess(start)) <= 2 * calm_ &&
                                                  std::abs(gain(start)) <= 2 * calm_
                                            : std::abs(excess(start)) <= calm_;
      if (rests && excess(last) - excess(start) > least_climb) return true;
    }
    return false;
  }

  /// A rate that meets the order for a reason that proves nothing.
  [[nodiscard]] std::optional<Finding> accident(const Finding& met) const {
    const double rate = ladder_.rate(0);
    Finding plain = met;
    plain.reason = fmt::format("The rate {} is {:.2f}.", ladder_.range(), rate);
    const auto earlier = count_ > 1 ? std::optional(ladder_.rate(1)) : std::nullopt;
    if (is_implausible(rate, order_, earlier)) {
      return doubted(
          plain,
          fmt::format("A fall from {:.2e} to {:.2e} says nothing of order {:.4g}: "
                      "the coarser solve may have blown up.",
                      ladder_.rung(1).measured.value, ladder_.rung(0).measured.value, order_));
    }
    if (runs_away(0) || (runs_away(1) && excess(0) < excess(1) / 2)) {
      return doubted(plain, fmt::format("The rates {} run away from order {:.4g}, as when an "
                                        "inconsistency cancels the error.",
                                        ladder_.last_rates(), order_));
    }
    return std::nullopt;
  }

  /// Where a few cells decide the error, the scatter of a level does not shrink with h. That of a
  /// rate over several levels does.
  [[nodiscard]] std::optional<Finding> pass_over_more_levels() const {
    if (sign_ < 0 || ladder_.scatter() <= half_order_ - calm_) return std::nullopt;
    if (excess(0) + ladder_.scatter() < 0 || excess(0) - ladder_.scatter() > -half_order_) {
      return std::nullopt;
    }
    for (int steps = 2; steps <= std::min(count_, 4); ++steps) {
      Finding finding = compare(steps);
      const double low = ladder_.rate(0, steps) - ladder_.scatter(steps);
      if (finding.verdict != Verdict::pass) return std::nullopt;
      if (low > order_ - half_order_) return finding;
    }
    return std::nullopt;
  }

  [[nodiscard]] Finding judge_met(Finding met) const {
    const double scatter = ladder_.scatter();
    if (ladder_.has_seeds() && excess(0) - scatter <= -std::max(half_order_, tolerance_)) {
      return doubted(met, "That is too wide to rule out a lower order.", Remedy::more_seeds);
    }
    // A term of lower order doubles its share with each level, or more, and the fall with it.
    const bool falls_out = excess(0) + 2 * gain(0) < -tolerance_ && gain(0) < -rate_slack;
    const bool speeds_up = std::abs(gain(0)) > 2 * std::abs(gain(1));
    if (scatter == 0 && falls_out && speeds_up && excess(0) < -tolerance_ / 2 &&
        std::abs(excess(1)) <= std::max(tolerance_, calm_)) {
      return doubted(met,
                     fmt::format("But the rates {} are falling, as when a lower order emerges.",
                                 ladder_.last_rates()));
    }
    if (scatter > 0) {
      const bool sure = ladder_.has_seeds() && excess(0) - scatter >= -2 * tolerance_ &&
                        count_ > 1 && excess(1) + scatter >= -tolerance_;
      if (sure || are_last_above(ladder_.has_seeds() ? 2 : 3, -tolerance_)) return met;
      met.remedy = ladder_.has_seeds() ? Remedy::finer_level : ladder_.remedy_for_scatter(0);
      return met;
    }
    const bool holds = are_last_above(2, -tolerance_ / 2) || are_last_above(3, -tolerance_);
    const bool leaves =
        speeds_up && std::abs(gain(0)) > calm_ / 5 && std::abs(excess(0)) > std::abs(excess(1));
    if (!holds || falls_out || leaves) met.remedy = Remedy::finer_level;
    return met;
  }

  /// What finer levels may yet add to the last rate, if its gains shrink geometrically.
  [[nodiscard]] double likely_gain() const {
    const double last = gain(0);
    const double before = gain(1);
    // A rate that climbed and then paused may climb again, and one that came down from well above
    // the order may have overshot.
    if (last <= 0) return std::max({before / 2, excess(1) > 2 * calm_ ? excess(1) / 2 : 0, 0.0});
    // A logarithmic factor costs little order, and gives it back slowly.
    const double most = excess(0) > -half_order_ ? 3 : 2;
    const bool zigzags = before < 0 && last > calm_;
    const double factor = zigzags         ? 1
                          : before > last ? std::clamp(last / (before - last), 1.0, most)
                                          : most;
    const double steps_to_halve = std::max(1.0, std::numbers::ln2 / ladder_.span(0));
    return std::max(factor * last * steps_to_halve, before / 2);
  }

  [[nodiscard]] Finding judge_missed(Finding missed) const {
    const double scatter = ladder_.scatter();
    const double best = count_ > 1 ? std::max(excess(0), excess(0) - gain(0) / 2) : excess(0);
    const bool far = excess(0) + scatter <= -half_order_ + rate_slack;
    // Without seeds the scatter is only a guess, so the last two rates must both bear it out.
    if (scatter > 0 && (ladder_.has_seeds() ? excess(0) : best) + scatter >= -tolerance_) {
      return doubted(missed, "That is within the scatter of the meshes.",
                     ladder_.remedy_for_scatter(calm_));
    }
    // So wide an interval comes from a few meshes that stand out, and t does not hold for them.
    if (ladder_.has_seeds() && scatter > 1) {
      return doubted(missed, "A few meshes decide the error.", Remedy::more_seeds);
    }
    if (count_ == 1) {
      missed.remedy = Remedy::finer_level;
      return far ? missed : doubted(missed, "One rate shows no trend.");
    }
    // Where every cell touches the boundary, a rate agrees with the next one only by chance.
    if (count_ == 2 && !far && cells_across(ladder_.sequence(), ladder_.rung(2)).value_or(3) < 3) {
      return doubted(missed, "The rate before it starts from too few cells to show a trend.");
    }
    const bool steady = std::abs(gain(0)) <= -excess(0) / 10;
    const double share = ladder_.rung(0).error_share;
    const bool stalls = ladder_.rate(0) < calm_;
    // An error that wanders about a floor has rates of any size, and gains nothing.
    const bool wanders =
        ladder_.rate(0, 2) < calm_ && ladder_.rate(0) < order_ / 2 && share <= unresolved_share;
    if (!(steady && far) && !wanders) {
      if (excess(0) + likely_gain() >= -tolerance_) {
        const char* how = gain(0) <= 0 ? "have not settled"
                          : sign_ > 0  ? "are still rising"
                                       : "are still falling";
        return doubted(missed, fmt::format("The rates {} {}.", ladder_.last_rates(), how));
      }
      if (share > unresolved_share && !stalls &&
          std::max(std::abs(gain(0)), std::abs(gain(1))) > calm_) {
        return doubted(missed, fmt::format("The rates {} have not settled, and the error is still "
                                           "{:.0f}% of the solution.",
                                           ladder_.last_rates(), 100 * share));
      }
    }
    missed = noted(missed, fmt::format("The last rates are {}.", ladder_.last_rates()));
    missed.remedy = remedy_for_failure(far);
    return missed;
  }

  [[nodiscard]] Remedy remedy_for_failure(bool far) const {
    const bool very_steady = count_ > 2 && std::abs(gain(0)) + std::abs(gain(1)) <= calm_ / 2;
    const bool resolved =
        ladder_.rung(0).error_share <= (very_steady ? unresolved_share : barely_resolved_share);
    // A mesh that misses a feature stalls too, but its error does not come to rest or blow up.
    const bool constant =
        std::abs(ladder_.rate(0)) <= calm_ / 5 && std::abs(ladder_.rate(1)) <= calm_;
    const bool diverges =
        count_ > 2 && std::max({ladder_.rate(0), ladder_.rate(1), ladder_.rate(2)}) < -2 * calm_;
    if (constant || diverges) return Remedy::none;
    if (!resolved) return Remedy::finer_level;
    if (count_ > 2 && ladder_.rate(0, 3) < calm_) return Remedy::none;
    const double scatter = ladder_.scatter();
    if (ladder_.sequence().meshes == MeshKind::random && !ladder_.has_seeds()) {
      return Remedy::more_seeds;
    }
    // It has stopped moving, or it has been far off for two levels and only grows worse.
    const double drift = std::max(-excess(0) / 10, scatter);
    const bool rests =
        std::abs(gain(0)) <= drift && (far || (count_ > 2 && std::abs(gain(1)) <= 2 * drift));
    const bool sinks = gain(0) < 0 && gain(1) < 0 && excess(1) + scatter <= -2 * half_order_;
    return rests || sinks ? Remedy::none : Remedy::finer_level;
  }

  const Ladder& ladder_;
  const Expectation& expected_;
  int count_;
  double order_;
  double tolerance_;
  double calm_;        ///< a change of rate that is unremarkable, whatever the tolerance
  double half_order_;  ///< the least that a real defect usually costs
  double sign_;        ///< -1 if a two-sided gate is missed from above
};

}  // namespace

bool is_implausible(double rate, double order, std::optional<double> earlier) {
  // Superconvergence gains two orders, and a mesh that has just resolved a layer a few more.
  constexpr double most_excess = 4;
  constexpr double highest_order = 20;
  if (rate <= order + most_excess) return false;
  return rate > highest_order || !earlier || std::abs(rate - *earlier) > rate / 10;
}

Finding judge_trend(const Ladder& ladder, const Expectation& expected) {
  return Trend(ladder, expected).judge();
}

}  // namespace polyrate
