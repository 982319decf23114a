#include "core/gate/detection_limit.hpp"

#include <algorithm>
#include <cmath>

#include "core/results/round_off.hpp"

namespace polyrate {

std::optional<DetectionLimit> detection_limit(const Sequence& sequence,
                                              const Convergence& convergence) {
  if (sequence.kind != Column::Kind::error || sequence.steps.empty() ||
      (convergence.verdict != Verdict::pass && convergence.verdict != Verdict::exact)) {
    return std::nullopt;
  }
  const Measurement& last = sequence.steps.back().measured;
  double size = std::max({last.value, trusted_floor(last), last.reference_error});
  // An error that changes sign can be small by luck, so it counts as no less than the trend of
  // the levels before would leave it.
  if (const std::size_t count = sequence.steps.size();
      count > 2 && convergence.marks.back() == Mark::none && convergence.rates[count - 2]) {
    const Sequence::Step& before = sequence.steps[count - 2];
    const double span = sequence.steps.back().resolution - before.resolution;
    const double rate =
        std::max(*convergence.rates[count - 2], convergence.fitted_order.value_or(0));
    size = std::max(size, before.measured.value * std::exp(-std::max(rate, 0.0) * span));
  }
  if (!(size > 0)) return std::nullopt;
  return last.scale > 0 ? DetectionLimit{size / last.scale, true} : DetectionLimit{size, false};
}

}  // namespace polyrate
