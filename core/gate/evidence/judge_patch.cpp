#include "core/gate/evidence/judge_patch.hpp"

#include <fmt/format.h>

#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

Judgement judge_reproduction(const Measurement& error, double tolerance) {
  if (at_round_off(error)) {
    return {Verdict::exact,
            fmt::format("The polynomial is reproduced: the error is {:.1e}, under a round-off "
                        "floor of {:.1e}.",
                        error.value, trusted_floor(error))};
  }
  const std::string size = error.scale > 0 ? fmt::format("{:.1e}, or {:.1e} of the solution",
                                                         error.value, error.value / error.scale)
                                           : fmt::format("{:.1e}", error.value);
  if (error.value <= tolerance * error.scale) {
    return {Verdict::pass,
            fmt::format("The error is {}, within the tolerance {:.1e}.", size, tolerance)};
  }
  if (error.value <= error.floor) {
    return {Verdict::inconclusive,
            fmt::format("The error is {}, but round-off may reach {:.1e}, too much to tell.", size,
                        error.floor)};
  }
  return {Verdict::fail,
          fmt::format("The polynomial is not reproduced: the error is {}, above the round-off "
                      "floor of {:.1e}.",
                      size, trusted_floor(error))};
}

}  // namespace

Convergence judge_patch(const Sequence& sequence, double tolerance) {
  Convergence convergence;
  convergence.rates.resize(sequence.steps.size());
  for (const Sequence::Step& step : sequence.steps) {
    Measurement error = step.measured;
    error.floor *= patch_margin;
    convergence.marks.push_back(at_round_off(error) ? Mark::round_off : Mark::none);
    Judgement judgement = judge_reproduction(error, tolerance);
    if (judgement.verdict <= convergence.verdict) continue;
    convergence.verdict = judgement.verdict;
    convergence.reason = std::move(judgement.reason);
  }
  if (auto defect = defect_of(sequence)) {
    convergence.verdict = Verdict::fail;
    convergence.reason = std::move(*defect);
  }
  return convergence;
}

}  // namespace polyrate
