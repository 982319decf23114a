#include "core/gate/plateau.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/judge_errors.hpp"
#include "core/gate/sequence.hpp"

namespace polyrate {
namespace {

/// The steps after the first, each with its difference from the one before in place of its error.
Sequence differences_of(Sequence sequence, const std::vector<double>& of_solutions) {
  auto& steps = sequence.steps;
  for (std::size_t i = steps.size() - 1; i > 0; --i) {
    double& value = steps[i].measured.value;
    value =
        of_solutions.empty() ? std::abs(value - steps[i - 1].measured.value) : of_solutions[i - 1];
  }
  steps.erase(steps.begin());
  return sequence;
}

/// What a smaller dt could still take from the last error; empty if the differences do not shrink.
std::optional<double> error_in_time(const Sequence& differences) {
  const Sequence::Step& last = differences.steps.back();
  const Sequence::Step& before = differences.steps[differences.steps.size() - 2];
  const double ratio = before.measured.value / last.measured.value;
  return ratio > 1.15 ? std::optional(last.measured.value / (ratio - 1)) : std::nullopt;
}

/// Whether the plateau is the error in space, from the last case on a mesh twice as fine.
Judgement judge_finer_mesh(const Series& series, std::size_t column, double error, double in_time) {
  const CaseResult& finer = *series.finer_mesh;
  const double there = measurement_of(finer, column).value;
  if (!std::isfinite(there)) {
    return {Verdict::inconclusive,
            fmt::format("But a finer mesh, which would show that the plateau is no bug, gave no "
                        "result: {}",
                        finer.failure.substr(0, finer.failure.find('\n')))};
  }
  const double change = std::abs(there - error);
  if (change >= 0.4 * std::abs(error - in_time) && there <= 0.6 * error + 1.8 * in_time) {
    return {
        Verdict::pass,
        fmt::format("On a finer mesh the error is {:.2e}, so the plateau is the error in space.",
                    there)};
  }
  if (change < 0.1 * error && error > 3 * in_time) {
    return {Verdict::fail,
            fmt::format("But on a finer mesh the error is still {:.2e}, so the plateau is not the "
                        "error in space.",
                        there)};
  }
  return {Verdict::inconclusive,
          fmt::format("But on a finer mesh the error is {:.2e}, so the error in space does not "
                      "explain all of the plateau. Use a finer mesh.",
                      there)};
}

}  // namespace

void judge_plateau(const StudyInfo& info, const Series& series, std::size_t column,
                   Convergence& convergence) {
  Expectation expected = series.expectations[column];
  const Sequence errors = sequence_of(info, series, column);
  if (info.axis != StudyInfo::Axis::dt || errors.kind != Column::Kind::error || !expected.order ||
      !is_bad(convergence.verdict) || errors.steps.size() < 3 || defect_of(errors)) {
    return;
  }
  const double error = errors.steps.back().measured.value;
  if (expected.max_error && error > *expected.max_error) return;
  expected.max_error.reset();

  const bool of_solutions = column < series.differences.size() &&
                            series.differences[column].size() + 1 == errors.steps.size();
  const Sequence differences =
      differences_of(errors, of_solutions ? series.differences[column] : std::vector<double>());
  const auto in_time = error_in_time(differences);
  const bool level = in_time ? std::abs(error - *in_time) > 0.05 * error
                             : differences.steps.back().measured.value < 0.01 * error;
  if (!level) return;

  const Convergence found = judge_errors(differences, expected);
  const std::string plateau = fmt::format(
      "The errors level off on a plateau, as the error in space would make them, at {:.2e} on the "
      "last level. From the differences of successive {}: {}",
      error, of_solutions ? "solutions" : "errors", found.reason);
  if (!in_time || found.verdict == Verdict::exact) {
    convergence.reason +=
        " The errors lie on a plateau that hides the error in time. If it is the "
        "error in space, use a finer mesh or a larger dt.";
    return;
  }
  convergence.order = found.order;
  convergence.remedy = found.remedy;
  convergence.detection_limit.reset();
  Judgement judgement{found.verdict, ""};
  if (found.verdict == Verdict::pass) {
    // An error in time at right angles to that in space moves the sum at twice its order, but never
    // gives the sum itself a rate above its own.
    const auto shows_order = [&](std::optional<double> rate) {
      return rate > 0.7 * *expected.order;
    };
    if (!of_solutions &&
        std::none_of(convergence.rates.begin(), convergence.rates.end(), shows_order)) {
      judgement = {
          Verdict::inconclusive,
          "But errors can differ at twice the order of the solutions. Return the field, or "
          "use a finer mesh or a larger dt."};
    } else if (series.finer_mesh) {
      judgement = judge_finer_mesh(series, column, error, *in_time);
    } else {
      convergence.remedy = Remedy::finer_mesh;
      judgement = {
          Verdict::inconclusive,
          "But a bug would leave such a plateau too. Pass {n} or {mesh} to the program, so "
          "that a finer mesh can be tried."};
    }
  }
  convergence.verdict = judgement.verdict;
  convergence.reason = plateau + (judgement.reason.empty() ? "" : " ") + judgement.reason;
}

}  // namespace polyrate
