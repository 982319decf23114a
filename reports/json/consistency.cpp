#include "reports/json/consistency.hpp"

#include <map>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/results/labels.hpp"
#include "reports/formats.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

constexpr int most_digits = 17;

void require(bool holds, const StudyInfo& info, std::string_view fault) {
  if (!holds) throw InputError(fmt::format("study '{}' {}", printable(info.name), fault));
}

void check_series(const StudyInfo& info, const Series& series) {
  const std::size_t columns = info.columns.size();
  const std::size_t cases = series.cases.size();
  require(cases > 0, info, "has a series without cases");
  require(series.expectations.size() == columns && series.convergence.size() == columns, info,
          "needs one expectation and one judgement per column");
  for (const CaseResult& result : series.cases) {
    require(result.measurements.size() == columns || !result.failure.empty(), info,
            "needs one measurement per column");
  }
  for (const Convergence& convergence : series.convergence) {
    require(convergence.rates.size() == cases && convergence.marks.size() == cases, info,
            "needs one rate and one mark per case");
    require(!convergence.uncertainty || convergence.uncertainty->by_case.size() == cases, info,
            "needs one uncertainty per case");
  }
}

void check_variants(const RunResults& results, const std::set<std::string_view>& names) {
  std::map<std::string_view, const StudyResult*> firsts;
  for (const StudyResult& study : results.studies) {
    const StudyInfo& info = study.info;
    if (!info.variant) continue;
    const std::string& of = info.variant->of;
    require(!of.empty() && info.name.starts_with(of) && !names.contains(of), info,
            "must be named after what it is a variant of, and no study may have that name");
    if (!is_compared(info)) continue;
    const StudyResult& first = *firsts.try_emplace(of, &study).first->second;
    require(study.series.size() == first.series.size() &&
                info.columns.size() == first.info.columns.size() && info.axis == first.info.axis,
            info, "needs the series, columns and axis of the other variants");
  }
}

}  // namespace

void check_consistency(const RunResults& results) {
  std::set<std::string_view> names;
  for (const StudyResult& study : results.studies) {
    const StudyInfo& info = study.info;
    require(is_safe_study_name(info.name), info, "has a name that cannot be a file's name");
    require(names.insert(info.name).second, info, "appears twice");
    require(info.table.digits >= 1 && info.table.digits <= most_digits &&
                info.table.rate_digits >= 0 && info.table.rate_digits <= most_digits,
            info, "has a number of digits that is out of range");
    require(study.series.empty() || !info.columns.empty(), info, "has no columns");
    for (const Series& series : study.series) check_series(info, series);
  }
  check_variants(results, names);
}

}  // namespace polyrate
