#include "reports/verdict_lines.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/gate/gate.hpp"
#include "core/io/fixed_text.hpp"
#include "core/results/labels.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

std::string brief_of(const Column& column, const Convergence& convergence) {
  const std::string rate =
      convergence.order ? fmt::format(" ({})", fixed_text(*convergence.order, 2)) : "";
  const bool gated = convergence.verdict != Verdict::ungated;
  return fmt::format("{} {}{}", column.name, gated ? name_of(convergence.verdict) : "not gated",
                     rate);
}

/// Empty if no column has a limit.
std::string detection_note(const StudyInfo& info, const Series& series) {
  std::vector<std::string> limits;
  bool said_relative = false;
  for (std::size_t c = 0; c < series.convergence.size(); ++c) {
    const std::optional<DetectionLimit>& limit = series.convergence[c].detection_limit;
    if (!limit) continue;
    const char* unit = said_relative ? " of it" : " of the solution";
    limits.push_back(fmt::format("{:.1e}{} in {}", limit->size, limit->relative ? unit : "",
                                 info.columns[c].name));
    said_relative = said_relative || limit->relative;
  }
  if (limits.empty()) return "";
  return fmt::format("A defect could go unseen below {}.", fmt::join(limits, ", "));
}

std::string zone_note(const Column& column, const Convergence& convergence) {
  std::vector<std::string> rates;
  rates.reserve(convergence.zones.size());
  for (const ZoneRate& zone : convergence.zones) {
    rates.push_back(zone.name + (zone.rate ? " " + fixed_text(*zone.rate, 2) : " at round-off"));
  }
  return fmt::format("{} by zone: {}.", column.name, fmt::join(rates, ", "));
}

VerdictLine verdict_line(const StudyInfo& info, const Series& series) {
  VerdictLine line{{{verdict_of(series), series.reason}, series_label(info, series)}};
  for (std::size_t c = 0; c < series.convergence.size(); ++c) {
    const Convergence& convergence = series.convergence[c];
    const std::string reason = info.columns[c].name + ": " + convergence.reason;
    const bool told = series.reason.find(reason) != std::string::npos;
    if (!told && line.verdict != Verdict::error) {
      line.others.push_back(
          {{convergence.verdict, reason}, brief_of(info.columns[c], convergence)});
    }
    if (is_bad(line.verdict) && convergence.verdict == Verdict::fail &&
        !convergence.zones.empty()) {
      line.notes.push_back(zone_note(info.columns[c], convergence));
    }
    for (const std::string& warning : convergence.warnings) {
      line.warnings.push_back(info.columns[c].name + ": " + warning);
    }
  }
  if (std::string note = detection_note(info, series);
      !note.empty() && !is_bad(line.verdict) && !info.expect_failure) {
    line.notes.push_back(std::move(note));
  }
  for (const CaseResult& result : series.cases) {
    line.seconds += seconds_of(result);
    if (!result.linear.fallback.empty()) {
      line.warnings.push_back(fmt::format("{}: the direct solver took over from multigrid: {}.",
                                          case_label(info, result), result.linear.fallback));
    }
    if (result.failure.empty()) continue;
    line.failures.push_back(case_label(info, result) + ": " + result.failure);
  }
  return line;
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

std::vector<VerdictLine> verdict_lines(const StudyResult& study) {
  std::vector<VerdictLine> lines;
  lines.reserve(study.series.size() + study.checks.size());
  for (const Series& series : study.series) lines.push_back(verdict_line(study.info, series));
  for (const Check& check : study.checks) {
    lines.push_back({check});
  }
  return lines;
}

Summary summary_of(const RunResults& results) {
  std::map<Verdict, int, std::greater<>> counts;
  for (const StudyResult& study : results.studies) {
    for (const Series& series : study.series) ++counts[verdict_of(series)];
    for (const Check& check : study.checks) ++counts[check.verdict];
  }
  Summary summary{Verdict::pass, "Passed", "", extent_of(results)};
  for (const auto& [verdict, count] : counts) {
    summary.counts +=
        fmt::format("{}{} {}", summary.counts.empty() ? "" : ", ", count, name_of(verdict));
  }
  if (const ExitStatus exit_status = exit_status_of(results); exit_status != ExitStatus::passed) {
    summary.verdict = exit_status == ExitStatus::gate_failed ? Verdict::fail : Verdict::error;
    summary.word = "Failed";
  } else if (counts.empty() || counts.begin()->first == Verdict::ungated) {
    summary.verdict = Verdict::ungated;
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
