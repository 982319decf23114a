#include "core/gate/baseline.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/results/labels.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// An error that has lost this share of its size is warned of. A fault that cancels part of the
/// discretisation error shows in no other way.
constexpr double suspicious_fall = 0.2;

/// The largest change in one direction, as a fraction.
struct LargestChange {
  double share = 0;
  std::string text;

  void consider(double other, const std::string& words) {
    if (other > share) *this = {other, words};
  }
};

/// The levels of a table may be only the numbers of its rows, which shift as rows are added.
bool matches_by_size(const StudyInfo& info) {
  return info.problem.empty() && info.axis != StudyInfo::Axis::degree;
}

const CaseResult* find_case(const StudyResult& study, const Parameters& parameters,
                            const CaseResult& wanted, bool by_size) {
  const CaseResult* found = nullptr;
  for (const Series& series : study.series) {
    if (!std::is_permutation(parameters.begin(), parameters.end(), series.parameters.begin(),
                             series.parameters.end())) {
      continue;
    }
    for (const CaseResult& result : series.cases) {
      const bool same_mesh =
          by_size ? std::abs(result.h - wanted.h) <= 1e-3 * wanted.h : result.level == wanted.level;
      if (!same_mesh || result.k != wanted.k || result.q != wanted.q) continue;
      if (found == nullptr || std::abs(result.h - wanted.h) < std::abs(found->h - wanted.h)) {
        found = &result;
      }
    }
  }
  return found;
}

/// What a column's numbers should tend to, if the saved series knows.
std::optional<double> limit_of(const Series& saved, Column::Kind kind, std::size_t column) {
  if (kind == Column::Kind::error) return 0.0;
  if (column >= saved.convergence.size()) return std::nullopt;
  if (const auto& fit = saved.convergence[column].uncertainty) return fit->limit;
  const auto& extrapolation = saved.convergence[column].extrapolation;
  return extrapolation ? std::optional(extrapolation->limit) : std::nullopt;
}

/// By what fraction a number has become worse; negative if it is nearer its limit.
double growth_of(const Measurement& before, const Measurement& now, std::optional<double> limit) {
  // The saved floor is the yardstick: a change that spoils the conditioning raises the new one.
  const double floor = before.floor > 0 ? trusted_floor(before) : trusted_floor(now);
  const double change = std::abs(now.value - before.value);
  // Printed values that differ by one unit of their last digit may be all but equal.
  if (change <= floor + 2 * std::min(before.rounding, now.rounding)) return 0;
  if (!limit) return change / std::abs(before.value);
  return std::abs(now.value - *limit) / std::max(std::abs(before.value - *limit), floor) - 1;
}

Judgement compare_series(const StudyResult& study, const StudyInfo& saved_info, const Series& saved,
                         double tolerance, std::vector<std::string>& warnings) {
  const bool by_size = matches_by_size(saved_info);
  const std::vector<Column>& columns = study.info.columns;
  LargestChange worst;
  int compared = 0;
  for (std::size_t c = 0; c < saved_info.columns.size(); ++c) {
    const Column& column = saved_info.columns[c];
    const auto found = std::find_if(columns.begin(), columns.end(), [&](const Column& other) {
      return other.name == column.name && other.kind == column.kind;
    });
    if (found == columns.end()) {
      return {Verdict::fail, fmt::format("This run lacks the baseline's column {}.", column.name)};
    }
    LargestChange fall;
    for (const CaseResult& saved_case : saved.cases) {
      const std::string label =
          by_size ? fmt::format("h = {:.4g}", saved_case.h) : case_label(saved_info, saved_case);
      const CaseResult* result = find_case(study, saved.parameters, saved_case, by_size);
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
      const double growth = growth_of(before, now, limit_of(saved, column.kind, c));
      worst.consider(growth, change);
      if (column.kind == Column::Kind::error) fall.consider(-growth, change);
    }
    if (fall.share > std::max(suspicious_fall, tolerance)) {
      warnings.push_back(fmt::format(
          "{}: {:.3g}% smaller. A fault can cancel an error, or leave part of it unmeasured. If "
          "the gain is real, save the baseline again.",
          fall.text, 100 * fall.share));
    }
  }
  if (compared == 0) return {Verdict::fail, "The baseline holds no numbers for this series."};
  if (worst.share <= tolerance) {
    return {Verdict::pass, fmt::format("None of {} numbers is more than {:.3g}% worse than in the "
                                       "baseline.",
                                       compared, 100 * tolerance)};
  }
  return {Verdict::fail, fmt::format("{}: {:.3g}% worse, where {:.3g}% is allowed.", worst.text,
                                     100 * worst.share, 100 * tolerance)};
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
      std::vector<std::string> warnings;
      const Judgement judgement = compare_series(*study, saved.info, series, tolerance, warnings);
      study->checks.push_back(
          {judgement, fmt::format("baseline ({})", series_label(saved.info, series)), warnings});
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
