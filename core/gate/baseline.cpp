#include "core/gate/baseline.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/results/labels.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

const CaseResult* find_case(const StudyResult& study, const Parameters& parameters,
                            const CaseResult& wanted) {
  for (const Series& series : study.series) {
    if (!std::is_permutation(parameters.begin(), parameters.end(), series.parameters.begin(),
                             series.parameters.end())) {
      continue;
    }
    for (const CaseResult& result : series.cases) {
      if (result.level == wanted.level && result.k == wanted.k && result.q == wanted.q) {
        return &result;
      }
    }
  }
  return nullptr;
}

/// What a column's numbers should tend to, if the saved series knows.
std::optional<double> limit_of(const Series& saved, Column::Kind kind, std::size_t column) {
  if (kind == Column::Kind::error) return 0.0;
  if (column >= saved.convergence.size()) return std::nullopt;
  const auto& extrapolation = saved.convergence[column].extrapolation;
  return extrapolation ? std::optional(extrapolation->limit) : std::nullopt;
}

/// By what fraction a number has become worse.
double growth_of(const Measurement& before, const Measurement& now, std::optional<double> limit) {
  // The saved floor is the yardstick: a change that spoils the conditioning raises the new one.
  const double floor = before.floor > 0 ? trusted_floor(before) : trusted_floor(now);
  const double change = std::abs(now.value - before.value);
  if (change <= floor) return 0;
  if (!limit) return change / std::abs(before.value);
  return std::abs(now.value - *limit) / std::max(std::abs(before.value - *limit), floor) - 1;
}

Judgement compare_series(const StudyResult& study, const StudyInfo& saved_info, const Series& saved,
                         double tolerance) {
  const std::vector<Column>& columns = study.info.columns;
  double worst = 0;
  std::string worst_change;
  int compared = 0;
  for (std::size_t c = 0; c < saved_info.columns.size(); ++c) {
    const Column& column = saved_info.columns[c];
    const auto found = std::find_if(columns.begin(), columns.end(), [&](const Column& other) {
      return other.name == column.name && other.kind == column.kind;
    });
    if (found == columns.end()) {
      return {Verdict::fail, fmt::format("This run lacks the baseline's column {}.", column.name)};
    }
    for (const CaseResult& saved_case : saved.cases) {
      const std::string label = case_label(saved_info, saved_case);
      const CaseResult* result = find_case(study, saved.parameters, saved_case);
      if (result == nullptr) {
        return {Verdict::fail, fmt::format("This run lacks the baseline's case at {}.", label)};
      }
      const Measurement before = measurement_of(saved_case, c);
      const Measurement now = measurement_of(*result, found - columns.begin());
      const std::string change = fmt::format("{} at {} went from {:.6g} to {:.6g}", column.name,
                                             label, before.value, now.value);
      if (!is_sound(now.value, column.kind)) return {Verdict::fail, change + "."};
      if (!is_sound(before.value, column.kind)) {
        return {Verdict::inconclusive, change + ". Save the baseline again from a sound run."};
      }
      ++compared;
      if (const double growth = growth_of(before, now, limit_of(saved, column.kind, c));
          growth > worst) {
        worst = growth;
        worst_change = change;
      }
    }
  }
  if (compared == 0) return {Verdict::fail, "The baseline holds no numbers for this series."};
  if (worst <= tolerance) {
    return {Verdict::pass, fmt::format("None of {} numbers is more than {:.3g}% worse than in the "
                                       "baseline.",
                                       compared, 100 * tolerance)};
  }
  return {Verdict::fail, fmt::format("{}: {:.3g}% worse, where {:.3g}% is allowed.", worst_change,
                                     100 * worst, 100 * tolerance)};
}

}  // namespace

void compare_with_baseline(RunResults& run, const RunResults& baseline, double tolerance) {
  if (run.studies.empty()) return;
  const auto named = [](const std::string& name) {
    return [&name](const StudyResult& study) { return study.info.name == name; };
  };
  // What belongs to no study of this run is told with the first.
  std::vector<Check>& general = run.studies.front().checks;
  bool shares = false;
  for (const StudyResult& saved : baseline.studies) {
    const std::string& name = saved.info.name;
    const auto study = std::find_if(run.studies.begin(), run.studies.end(), named(name));
    if (study == run.studies.end()) {
      general.push_back(
          {{Verdict::fail, fmt::format("This run lacks the baseline's study {}.", name)},
           fmt::format("baseline ({})", name)});
      continue;
    }
    for (const Series& series : saved.series) {
      shares = true;
      study->checks.push_back({compare_series(*study, saved.info, series, tolerance),
                               fmt::format("baseline ({})", series_label(saved.info, series))});
    }
  }
  if (!shares) {
    general.push_back({{Verdict::fail, "The baseline shares no study with this run."}, "baseline"});
    return;
  }
  for (StudyResult& study : run.studies) {
    if (std::none_of(baseline.studies.begin(), baseline.studies.end(), named(study.info.name))) {
      study.checks.push_back({{Verdict::ungated, "The baseline lacks this study."}, "baseline"});
    }
  }
}

}  // namespace polyrate
