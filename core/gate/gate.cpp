#include "core/gate/gate.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/evidence/cell_data.hpp"
#include "core/gate/evidence/detection_limit.hpp"
#include "core/gate/evidence/judge_patch.hpp"
#include "core/gate/evidence/judge_zones.hpp"
#include "core/gate/judge_column.hpp"
#include "core/gate/plateau.hpp"
#include "core/gate/robustness.hpp"
#include "core/results/labels.hpp"

namespace polyrate {
namespace {

/// A control passes by failing, but only on sound numbers: a crash proves nothing about the gate.
void invert_for_control(Series& series) {
  if (series.verdict == Verdict::fail) {
    series.verdict = Verdict::pass;
    series.reason = "Fails as expected. " + series.reason;
  } else if (series.verdict != Verdict::inconclusive) {
    series.verdict = Verdict::fail;
    series.reason = "Should fail, but does not. " + series.reason;
  }
}

Convergence judge_with_evidence(const Sequence& sequence, const Expectation& expected) {
  Convergence convergence = expected.patch_tolerance
                                ? judge_patch(sequence, *expected.patch_tolerance)
                                : judge_column(sequence, expected);
  judge_zones(sequence, expected, convergence);
  convergence.detection_limit = detection_limit(sequence, expected, convergence);
  return convergence;
}

void judge_series(const StudyInfo& info, Series& series) {
  series.convergence.assign(info.columns.size(), {});
  series.verdict = Verdict::inconclusive;
  series.reason = "Nothing was measured.";
  if (series.cases.empty() || info.columns.empty()) return;

  std::optional<std::string> defect;
  std::size_t worst = 0;
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    const Sequence sequence = sequence_of(info, series, c);
    series.convergence[c] = judge_with_evidence(sequence, series.expectations.at(c));
    judge_plateau(info, series, c, series.convergence[c]);
    if (defect) continue;
    defect = defect_of(sequence);
    if (defect || series.convergence[c].verdict > series.convergence[worst].verdict) worst = c;
  }
  warn_of_cell_data(info, series);
  series.verdict = series.convergence[worst].verdict;
  series.reason = fmt::format("{}: {}", info.columns[worst].name, series.convergence[worst].reason);
  if (info.expect_failure && !defect) invert_for_control(series);
}

/// Whether `all` holds each of `wanted`, up to the last digits of a printed number.
bool includes(const Parameters& all, const Parameters& wanted) {
  return std::all_of(wanted.begin(), wanted.end(), [&](const Parameter& one) {
    return std::any_of(all.begin(), all.end(), [&](const Parameter& other) {
      return other.name == one.name && other.text == one.text &&
             std::abs(other.value - one.value) <= 1e-12 * std::abs(one.value);
    });
  });
}

/// Our number for a published one; empty unless exactly one case matches.
std::optional<double> our_value(const StudyResult& study, const PublishedValue& published) {
  std::vector<double> matches;
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    if (study.info.columns[c].name != published.column) continue;
    for (const Series& series : study.series) {
      if (!includes(series.parameters, published.parameters)) continue;
      for (const CaseResult& result : series.cases) {
        if (result.level == published.level && (!published.k || published.k == result.k)) {
          matches.push_back(measurement_of(result, c).value);
        }
      }
    }
  }
  if (matches.size() != 1 || !std::isfinite(matches[0])) return std::nullopt;
  return matches[0];
}

}  // namespace

void judge(StudyResult& study) {
  for (Series& series : study.series) judge_series(study.info, series);
  study.checks = study.info.robustness ? check_robustness(study, *study.info.robustness)
                                       : std::vector<Check>{};
  for (PublishedValue& published : study.info.published) {
    published.ours = our_value(study, published);
  }
}

ExitStatus exit_status_of(const RunResults& results) {
  bool passed = !results.studies.empty();
  for (const StudyResult& study : results.studies) {
    const Verdict verdict = verdict_of(study);
    if (verdict == Verdict::error) return ExitStatus::solve_failed;
    passed = passed && !study.series.empty() && !is_bad(verdict);
  }
  return passed ? ExitStatus::passed : ExitStatus::gate_failed;
}

}  // namespace polyrate
