#include "core/gate/robustness.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/results/labels.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

using Sweep = std::vector<const Series*>;

Judgement judge_sweep(const StudyInfo& info, const Sweep& sweep, const std::string& name,
                      double factor) {
  const auto found = std::find_if(info.columns.begin(), info.columns.end(), [&](const Column& c) {
    return c.name == name && c.kind == Column::Kind::error;
  });
  if (found == info.columns.end()) {
    return {Verdict::inconclusive, fmt::format("The study has no error named {}.", name)};
  }
  if (sweep.size() < 2) return {Verdict::inconclusive, "A sweep needs two parameter values."};

  // With `levels: auto` the series start on one level, but may end on different ones.
  std::size_t last = sweep[0]->cases.size() - 1;
  const auto shares_level = [&](const Series* series) {
    return last < series->cases.size() && series->cases[last].level == sweep[0]->cases[last].level;
  };
  while (last > 0 && !std::all_of(sweep.begin(), sweep.end(), shares_level)) --last;

  std::vector<double> relative;
  bool exact = true;
  for (const Series* series : sweep) {
    const Measurement error = measurement_of(series->cases[last], found - info.columns.begin());
    if (!is_sound(error.value, Column::Kind::error)) {
      return {Verdict::fail, fmt::format("The last error for {} is {}.",
                                         series_label(info, *series), error.value)};
    }
    exact = exact && at_round_off(error);
    relative.push_back(std::max(error.value, trusted_floor(error)) / error.scale);
  }
  if (exact) return {Verdict::exact, "Every error of the sweep is at round-off."};
  const auto label = [&](auto at) { return series_label(info, *sweep[at - relative.begin()]); };
  const auto unknown = std::find_if(relative.begin(), relative.end(),
                                    [](double r) { return !is_sound(r, Column::Kind::error); });
  if (unknown != relative.end()) {
    return {Verdict::inconclusive,
            fmt::format("The size of the solution is zero or unknown for {}.", label(unknown))};
  }
  const auto [least, most] = std::minmax_element(relative.begin(), relative.end());
  const bool holds = *most / *least <= factor;
  return {holds ? Verdict::pass : Verdict::fail,
          fmt::format("The relative error varies by a factor of {:.3g}, {} the {:.4g} allowed: "
                      "from {:.2e} ({}) to {:.2e} ({}).",
                      *most / *least, holds ? "within" : "above", factor, *least, label(least),
                      *most, label(most))};
}

}  // namespace

std::vector<Check> check_robustness(const StudyResult& study, const Robustness& robustness) {
  std::map<std::tuple<std::optional<int>, std::optional<int>, int>, Sweep> sweeps;
  for (const Series& series : study.series) {
    if (series.cases.empty()) continue;
    const CaseResult& last = series.cases.back();
    sweeps[{last.k, last.q, series.cases.front().level}].push_back(&series);
  }
  std::vector<std::string> names = robustness.columns;
  for (const Column& column : study.info.columns) {
    if (robustness.columns.empty() && column.kind == Column::Kind::error) {
      names.push_back(column.name);
    }
  }
  if (names.empty()) return {{{Verdict::inconclusive, "The study has no errors."}, "robustness"}};

  StudyInfo unswept = study.info;
  unswept.swept.clear();
  std::vector<Check> checks;
  for (const auto& [degrees, sweep] : sweeps) {
    for (const std::string& name : names) {
      checks.push_back(
          {judge_sweep(study.info, sweep, name, robustness.factor),
           fmt::format("robustness of {} ({})", name, series_label(unswept, *sweep[0]))});
    }
  }
  return checks;
}

}  // namespace polyrate
