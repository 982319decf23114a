#include "core/gate/evidence/detection_limit.hpp"

#include <algorithm>
#include <cmath>

#include "core/gate/evidence/judge_patch.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {

std::optional<DetectionLimit> detection_limit(const Sequence& sequence, const Expectation& expected,
                                              const Convergence& convergence) {
  if (sequence.kind != Column::Kind::error || sequence.steps.empty() ||
      (convergence.verdict != Verdict::pass && convergence.verdict != Verdict::exact)) {
    return std::nullopt;
  }
  std::size_t finest = sequence.steps.size() - 1;
  while (finest > 0 && expected.window && sequence.steps[finest].place > expected.window->last) {
    --finest;
  }
  Measurement last = sequence.steps[finest].measured;
  if (expected.patch_tolerance) last.floor *= patch_margin;
  double size = std::max({last.value, trusted_floor(last), last.reference_error,
                          expected.patch_tolerance.value_or(0) * last.scale});
  if (!expected.order) {
    // A bound alone passes any defect up to its own size.
    size = std::max(size, expected.max_error.value_or(0));
  } else if (expected.rule == OrderRule::bound && finest > 0) {
    // An error that changes sign can be small by luck, so the level before has a say.
    const Sequence::Step& before = sequence.steps[finest - 1];
    const double span = sequence.steps[finest].resolution - before.resolution;
    size = std::max(size, before.measured.value * std::exp(-*expected.order * span));
  }
  if (!(size > 0)) return std::nullopt;
  return last.scale > 0 ? DetectionLimit{size / last.scale, true} : DetectionLimit{size, false};
}

}  // namespace polyrate
