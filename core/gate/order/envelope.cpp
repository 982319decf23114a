#include "core/gate/order/envelope.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/order/trend.hpp"

namespace polyrate {
namespace {

/// Factors by which error / h^p may exceed its largest value on the coarser levels: that of the
/// last level, that of the finer half of the levels, and the least that no chance explains.
constexpr double last_factor = 2;
constexpr double half_factor = 3;
constexpr double failing_factor = 8;

class Envelope {
 public:
  Envelope(const Ladder& ladder, const Expectation& expected)
      : ladder_(ladder),
        expected_(expected),
        order_(expected.order.value_or(0)),
        tolerance_(tolerance_of(expected)),
        calm_(tolerance_of({.order = order_})),
        count_(std::min(ladder.rate_count(), 3)) {}

  [[nodiscard]] Finding judge() const {
    Finding trend = judge_trend(ladder_, expected_);
    if (keeps_its_place() || expected_.two_sided) return trend;
    if (count_ == 1) {
      if (trend.verdict != Verdict::fail || growth(0, 1) > std::log(failing_factor)) return trend;
      return doubted(trend, "One rate of such an error shows little.");
    }
    if (always_short()) {
      if (trend.verdict != Verdict::fail || is_steadily_short()) return trend;
      return doubted(trend, "Such an error has no steady rate, so this may be chance.");
    }
    return judge_bound();
  }

 private:
  [[nodiscard]] double excess(int back) const { return ladder_.rate(back) - order_; }

  /// The logarithm of the largest error / h^p over some rungs, with the tolerance off p.
  [[nodiscard]] double peak(int first, int last) const {
    double most = -HUGE_VAL;
    for (int back = first; back <= last; ++back) {
      const Sequence::Step& step = ladder_.rung(back);
      most =
          std::max(most, std::log(step.measured.value) + (order_ - tolerance_) * step.resolution);
    }
    return most;
  }

  /// From the rungs beyond `fine`, as far as `coarse`, to those up to `fine`.
  [[nodiscard]] double growth(int fine, int coarse) const {
    return peak(0, fine) - peak(fine + 1, coarse);
  }

  /// Two rates in a row that agree with each other and with the order are no accident, and nor
  /// are three that agree with each other.
  [[nodiscard]] bool keeps_its_place() const {
    const auto agree = [&](int back) {
      return back + 1 < ladder_.rate_count() && std::abs(excess(back)) <= calm_ &&
             std::abs(excess(back) - excess(back + 1)) <= calm_;
    };
    const bool steady = count_ == 3 && std::abs(excess(0) - excess(1)) <= calm_ / 2 &&
                        std::abs(excess(1) - excess(2)) <= calm_;
    return steady || agree(0) || (agree(1) && ladder_.sequence().meshes == MeshKind::regular);
  }

  [[nodiscard]] bool always_short() const {
    // The worst of many random cells grows slowly with their number.
    const double allowed =
        tolerance_ + (ladder_.sequence().meshes == MeshKind::regular ? 0 : calm_);
    for (int back = 0; back < count_; ++back) {
      if (excess(back) >= -allowed) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_steadily_short() const {
    if (peak(0, 0) - peak(count_, count_) > std::log(4 * failing_factor)) return true;
    const double change = std::abs(excess(0) - excess(1));
    if (count_ == 2) return change <= -excess(0) / 10 && excess(0) <= -0.5;
    const auto [least, most] = std::minmax({excess(0), excess(1), excess(2)});
    return most - least <= -most && change <= -most / 2;
  }

  [[nodiscard]] Finding judge_bound() const {
    // An error may vary as much as it has been seen to, but no more than the factors allow.
    double variation = ladder_.sequence().meshes == MeshKind::regular ? 0 : std::numbers::ln2;
    for (int back = 1; back < count_; ++back) {
      variation = std::max(variation, std::abs(excess(back)) * ladder_.span(back));
    }
    const double last = growth(0, count_);
    const int rungs = std::min(ladder_.rate_count(), 5);
    const double half = count_ < 3 ? last : std::max(growth(1, 3), growth((rungs - 1) / 2, rungs));
    const double rate = ladder_.rate(0, count_);
    Finding finding{{Verdict::pass}, rate, ladder_.interval(count_)};
    if (is_implausible(rate, order_, std::nullopt)) {
      finding.reason = fmt::format("The rate {} is {:.2f}.", ladder_.range(count_), rate);
      return doubted(finding, "That says nothing of the order: a solve may have blown up.");
    }
    if (last <= std::min(variation, std::log(last_factor)) + rate_slack &&
        half <= std::log(half_factor)) {
      finding.reason =
          fmt::format("The error keeps to the bound C h^{:.4g} {}.", order_, ladder_.range(count_));
      return finding;
    }
    finding.reason = fmt::format(
        "The error outgrows the bound C h^{:.4g} by a factor of {:.2g} {}.", order_ - tolerance_,
        std::exp(std::max(last, half)), ladder_.range(half > last ? rungs : count_));
    if (last <= std::log(failing_factor) || excess(1) >= -tolerance_) {
      return doubted(finding, "Such an error has no steady rate, so this may be chance.");
    }
    finding.verdict = Verdict::fail;
    return finding;
  }

  const Ladder& ladder_;
  const Expectation& expected_;
  double order_;
  double tolerance_;
  double calm_;  ///< a change of rate that is unremarkable, whatever the tolerance
  int count_;    ///< the rates that are looked at; coarser levels may have a far larger C
};

}  // namespace

Finding judge_envelope(const Ladder& ladder, const Expectation& expected) {
  return Envelope(ladder, expected).judge();
}

}  // namespace polyrate
