#include "core/results/labels.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace polyrate {
namespace {

void add_degrees(const StudyInfo& info, const CaseResult& first, std::vector<std::string>& parts) {
  const bool over_k = info.axis == StudyInfo::Axis::degree;
  if (over_k) parts.push_back(fmt::format("level {}", first.level));
  for (const Parameter& degree : shown_degrees(first)) {
    if (over_k && degree.name == "k") continue;
    parts.push_back(fmt::format("{} {} {}", degree.name, over_k ? "from" : "=", degree.value));
  }
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array names{"ungated", "exact", "pass", "inconclusive", "fail", "error"};
  return names.at(static_cast<std::size_t>(verdict));
}

Parameters shown_degrees(const CaseResult& result) {
  Parameters degrees;
  if (result.k) degrees.push_back({"k", static_cast<double>(*result.k)});
  if (result.q && result.q != result.k) degrees.push_back({"q", static_cast<double>(*result.q)});
  return degrees;
}

double refined_size(const StudyInfo& info, const CaseResult& result) {
  return info.axis == StudyInfo::Axis::dt ? result.dt.value_or(0) : result.h;
}

std::string series_label(const StudyInfo& info, const Series& series) {
  std::vector<std::string> parts;
  for (const std::string& name : info.swept) {
    for (const Parameter& parameter : series.parameters) {
      if (parameter.name != name) continue;
      parts.push_back(parameter.text.empty() ? fmt::format("{} = {}", name, parameter.value)
                                             : fmt::format("{} = {}", name, parameter.text));
    }
  }
  if (!series.cases.empty()) add_degrees(info, series.cases.front(), parts);
  return parts.empty() ? "all" : fmt::format("{}", fmt::join(parts, ", "));
}

std::string variant_label(const Variant& variant) {
  std::vector<std::string> parts{variant.family, variant.method,
                                 variant.r.empty() ? "" : "r = " + variant.r};
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string case_label(const StudyInfo& info, const CaseResult& result) {
  if (info.axis == StudyInfo::Axis::degree && result.k) return fmt::format("k = {}", *result.k);
  return fmt::format("level {}", result.level);
}

Verdict verdict_of(const Series& series) {
  const bool unsolved = std::any_of(series.cases.begin(), series.cases.end(),
                                    [](const CaseResult& one) { return !one.failure.empty(); });
  return unsolved ? Verdict::error : series.verdict;
}

Verdict verdict_of(const StudyResult& study) {
  Verdict verdict = Verdict::ungated;
  for (const Series& series : study.series) verdict = std::max(verdict, verdict_of(series));
  for (const Check& check : study.checks) verdict = std::max(verdict, check.verdict);
  return verdict;
}

}  // namespace polyrate
