#include "core/gate/order/fit.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/order/trend.hpp"
#include "core/gate/rates.hpp"

namespace polyrate {
namespace {

/// The rungs of the last `steps` steps, coarsest first.
std::vector<Sample> last_samples(const Ladder& ladder, int steps) {
  std::vector<Sample> samples;
  for (int back = steps; back >= 0; --back) {
    samples.push_back({ladder.rung(back).resolution, ladder.rung(back).measured.value});
  }
  return samples;
}

/// The 95% interval of a fitted order, from the residuals.
/// @pre three samples or more
Interval interval_of_fit(const std::vector<Sample>& samples, double order) {
  const auto count = static_cast<double>(samples.size());
  const auto log_constant = [&](const Sample& s) {
    return std::log(s.error) + order * s.resolution;
  };
  double centre = 0;
  double constant = 0;
  for (const Sample& sample : samples) {
    centre += sample.resolution / count;
    constant += log_constant(sample) / count;
  }
  double spread = 0;
  double residual = 0;
  for (const Sample& sample : samples) {
    spread += std::pow(sample.resolution - centre, 2);
    residual += std::pow(log_constant(sample) - constant, 2);
  }
  const double half =
      student_95(static_cast<int>(count) - 2) * std::sqrt(residual / (count - 2) / spread);
  return {order - half, order + half};
}

}  // namespace

Finding judge_fit(const Ladder& ladder, const Expectation& expected) {
  const int count = ladder.rate_count();
  if (count == 1) return judge_trend(ladder, expected);
  const auto fit = [&](int steps) { return fitted_order(last_samples(ladder, steps)).value_or(0); };
  const double order = expected.order.value_or(0);
  const double fitted = fit(count);
  Finding finding{compare_order("The fitted order " + ladder.range(count), fitted, expected),
                  fitted, interval_of_fit(last_samples(ladder, count), fitted)};

  const int tail = count == 2 ? 1 : std::max(2, count / 3);
  const std::string late = fmt::format("{} it is {:.2f}", ladder.range(tail), fit(tail));
  if (finding.verdict == Verdict::fail) {
    if (compare_order("", fit(tail), expected).verdict != Verdict::pass) return finding;
    return doubted(finding, fmt::format("But {}. Leave out the coarse levels with a window.", late),
                   Remedy::none);
  }
  if (is_implausible(fitted, order, std::nullopt)) {
    return doubted(finding, "That says nothing of the order: a solve may have blown up.");
  }
  // The last levels may be uneven, but they may not lose most of an order.
  if (fit(tail) < order - std::max(tolerance_of(expected), std::min(0.75, order / 2))) {
    return doubted(finding, fmt::format("But {}, so the fit may hide a stall.", late));
  }
  if (count < 3 || compare_order("", fit(tail), expected).verdict != Verdict::pass) {
    finding.remedy = Remedy::finer_level;
  }
  return finding;
}

}  // namespace polyrate
