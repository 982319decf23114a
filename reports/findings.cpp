#include "reports/findings.hpp"

#include <algorithm>
#include <map>

#include <fmt/core.h>

#include "core/convergence/gate.hpp"
#include "core/convergence/labels.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

static_assert(static_cast<int>(Status::fail) == static_cast<int>(Verdict::fail));

Status as_status(Verdict verdict) {
  return static_cast<Status>(verdict);
}

Finding finding_of(const StudyInfo& info, const Series& series) {
  Finding finding{series_label(info, series), status_of(series), series.reason};
  for (std::size_t c = 0; c < series.judgements.size(); ++c) {
    const Judgement& judgement = series.judgements[c];
    const std::string reason = info.columns[c].name + ": " + judgement.reason;
    const bool told = series.reason.find(reason) != std::string::npos;
    if (!told && judgement.verdict != Verdict::ungated && finding.status != Status::error) {
      finding.others.push_back({as_status(judgement.verdict), reason});
    }
    for (const std::string& warning : judgement.warnings) {
      finding.warnings.push_back(info.columns[c].name + ": " + warning);
    }
  }
  for (const CaseResult& result : series.cases) {
    finding.seconds += seconds_of(result);
    if (result.failure.empty()) continue;
    finding.failures.push_back(case_label(info, result) + ": " + result.failure);
  }
  return finding;
}

std::string extent_of(const RunResults& results) {
  std::size_t cases = 0;
  std::size_t cached = 0;
  for (const StudyResult& study : results.studies) {
    for (const Series& series : study.series) {
      cases += series.cases.size();
      for (const CaseResult& result : series.cases) cached += result.cached ? 1 : 0;
    }
  }
  std::string extent =
      counted(results.studies.size(), "study", "studies") + ", " + counted(cases, "case", "cases");
  if (cached > 0) extent += fmt::format(", {} from the cache", cached);
  if (results.seconds > 0) extent += fmt::format(", {:.2f} s", results.seconds);
  return extent;
}

}  // namespace

std::string_view name_of(Status status) {
  return status == Status::error ? "error" : name_of(static_cast<Verdict>(status));
}

std::vector<Finding> findings_of(const StudyResult& study) {
  std::vector<Finding> findings;
  findings.reserve(study.series.size() + study.checks.size());
  for (const Series& series : study.series) findings.push_back(finding_of(study.info, series));
  for (const Check& check : study.checks) {
    findings.push_back({check.name, as_status(check.verdict), check.reason});
  }
  return findings;
}

Status status_of(const Series& series) {
  const bool unsolved = std::any_of(series.cases.begin(), series.cases.end(),
                                    [](const CaseResult& one) { return !one.failure.empty(); });
  return unsolved ? Status::error : as_status(series.verdict);
}

Status status_of(const StudyResult& study) {
  Status status = as_status(verdict_of(study));
  for (const Series& series : study.series) status = std::max(status, status_of(series));
  return status;
}

Summary summary_of(const RunResults& results) {
  std::map<Status, int, std::greater<>> counts;
  for (const StudyResult& study : results.studies) {
    for (const Series& series : study.series) ++counts[status_of(series)];
    for (const Check& check : study.checks) ++counts[as_status(check.verdict)];
  }
  Summary summary{Status::pass, "Passed", "", extent_of(results)};
  for (const auto& [status, count] : counts) {
    summary.counts +=
        fmt::format("{}{} {}", summary.counts.empty() ? "" : ", ", count, name_of(status));
  }
  if (const Outcome outcome = outcome_of(results); outcome != Outcome::passed) {
    summary.status = outcome == Outcome::gate_failed ? Status::fail : Status::error;
    summary.word = "Failed";
  } else if (counts.empty() || counts.begin()->first == Status::ungated) {
    summary.status = Status::ungated;
    summary.word = "Not gated";
  }
  return summary;
}

double seconds_of(const CaseResult& result) {
  double total = 0;
  for (const auto& [phase, seconds] : result.seconds) {
    if (!phase.starts_with("reference_")) total += seconds;
  }
  return total;
}

}  // namespace polyrate
