#pragma once

#include <string>
#include <string_view>

#include "core/results/results.hpp"

namespace polyrate {

/// "pass", "exact", "fail", "inconclusive", "ungated" or "error".
[[nodiscard]] std::string_view name_of(Verdict verdict);

/// The degrees that name a case: k if it is known, and q where it differs.
[[nodiscard]] Parameters shown_degrees(const CaseResult& result);

/// What the rates of a case are taken against, unless that is its degree: h, or over dt the step.
[[nodiscard]] double refined_size(const StudyInfo& info, const CaseResult& result);

/// What tells a series from the others of its study: "lambda = 1000, k = 2". q shows where it
/// differs from k. A study over k names its level instead. With nothing to name, "all".
[[nodiscard]] std::string series_label(const StudyInfo& info, const Series& series);

/// "hexagons, stabilized, r = k+2", with only what the study lists.
[[nodiscard]] std::string variant_label(const Variant& variant);

/// Whether the study is set beside others in the reports, and so is timed fairly.
[[nodiscard]] inline bool is_compared(const StudyInfo& info) {
  return info.variant && info.patch_of.empty();
}

/// What tells a case from the others of its series: "level 3", or "k = 2" in a study over k.
[[nodiscard]] std::string case_label(const StudyInfo& info, const CaseResult& result);

/// The series' own verdict, or `error` if one of its cases was not solved.
[[nodiscard]] Verdict verdict_of(const Series& series);

/// The worst verdict of a judged study's series and checks.
[[nodiscard]] Verdict verdict_of(const StudyResult& study);

}  // namespace polyrate
