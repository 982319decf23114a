#include "studies/plan/case.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/results/labels.hpp"
#include "studies/plan/fingerprint.hpp"

namespace polyrate {
namespace {

using Keys = std::initializer_list<std::string_view>;

/// They say how results are judged and shown.
const Keys keys_of_the_report{"name",      "title",       "note",           "vary",
                              "expect",    "tolerance",   "two_sided",      "max_error",
                              "overrides", "robustness",  "expect_failure", "published",
                              "table",     "figures",     "fields",         "judge",
                              "window",    "uncertainty", "patch_test",     "target_error"};

/// They give a range of cases, so a case's own values stand in for them.
const Keys keys_of_the_range{
    "problem",         "parameters", "mesh",     "levels",       "k", "q", "r", "method",
    "irregular_quads", "reference",  "max_dofs", "linear_solver"};

/// They say what is read from a solution.
const Keys keys_of_the_measurement{"errors", "points", "integrals", "size"};

bool is_among(const Keys& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

std::uint64_t seed_of(const Case& c) {
  return c.study.mesh.options.seed + c.draw;
}

}  // namespace

std::string label_of(const Case& c) {
  const StudyInfo& info = c.study.info;
  const Series shown{c.series.parameters, {blank_result(c)}};
  return fmt::format("{}, {}, {}{}", info.name, series_label(info, shown),
                     case_label(info, shown.cases[0]),
                     c.series.seeds > 1 ? fmt::format(", seed {}", seed_of(c)) : "");
}

std::string file_name_of(const Case& c) {
  std::string name;
  const std::vector<std::string>& swept = c.study.info.swept;
  for (const Parameter& parameter : c.series.parameters) {
    if (std::find(swept.begin(), swept.end(), parameter.name) == swept.end()) continue;
    name += fmt::format("{}={}-", parameter.name, parameter.value);
  }
  for (const Parameter& degree : shown_degrees(blank_result(c))) {
    name += fmt::format("{}{}-", degree.name, degree.value);
  }
  if (c.study.info.axis == StudyInfo::Axis::dt && c.mesh_level > 1) name += "finer-mesh-";
  if (c.draw > 0) name += fmt::format("seed{}-", seed_of(c));
  return name + fmt::format("level{}", c.level);
}

std::int64_t intervals_of(const Case& c) {
  return std::int64_t{c.study.mesh.options.base.value_or(default_base)}
         << std::min(c.mesh_level - 1, 40);
}

TimeSteps time_steps_of(const Case& c, const CaseMesh& on) {
  const bool over_dt = c.study.info.axis == StudyInfo::Axis::dt;
  // The trial on a finer mesh keeps the steps of the study's own mesh.
  const double finer = over_dt ? std::exp2(c.mesh_level - 1) : 1;
  const double dt = c.series.dt(finer * h_of(c, on), static_cast<double>(intervals_of(c)) / finer);
  const double parts = over_dt ? std::exp2(c.level - 1) : 1;
  if (!c.series.time) return {dt / parts};
  const double duration = c.series.time->high - c.series.time->low;
  const double count = parts * std::ceil(duration / dt * (1 - 1e-9));
  if (count > 1e15) throw SolveError(fmt::format("dt = {} would take too many steps", dt / parts));
  return {duration / count, std::llround(count)};
}

double h_of(const Case& c, const CaseMesh& on) {
  if (!on.mesh) return 1 / static_cast<double>(intervals_of(c));
  return c.study.mean_size
             ? side_of(on.mesh->measure() / static_cast<double>(on.mesh->whole_cell_count()),
                       on.mesh->dimension())
             : on.largest_diameter;
}

CaseResult blank_result(const Case& c) {
  CaseResult result =
      c.study.has_degree ? CaseResult{c.level, c.scheme.k, c.scheme.q} : CaseResult{c.level};
  result.measurements.resize(c.study.quantities.size());
  return result;
}

bool is_cacheable(const StudyPlan& study) {
  const bool known_problem = !study.problem->source.empty() || study.problem->name.empty();
  return known_problem && (study.command ? !study.command->inputs.empty() : !study.callback);
}

std::string solution_key(const Case& c) {
  Fingerprint key;
  key.add(c.study.problem->name).add(c.study.problem->source);
  for (const Parameter& parameter : c.series.parameters) key.add(parameter.value);
  key.add(c.mesh.key()).add(identity_of(c.scheme)).add(multigrid_installed());
  if (const auto& command = c.study.command) {
    // A program sees more of its case than the mesh and the scheme.
    key.add(command->inputs).add(std::filesystem::absolute(command->folder).string());
    key.add(c.level).add(c.study.has_degree).add(c.study.info.axis).add(c.study.mean_size);
    for (const Parameter& parameter : c.series.parameters) key.add(parameter.name);
  }
  for (const auto& [name, value] : c.study.settings) {
    if (!is_among(keys_of_the_report, name) && !is_among(keys_of_the_range, name) &&
        !is_among(keys_of_the_measurement, name)) {
      key.add(name).add(value);
    }
  }
  return key.hex();
}

std::string reference_key(const Case& c) {
  Fingerprint key;
  for (const Case& reference : c.references) key.add(solution_key(reference));
  return key.hex();
}

std::string result_key(const Case& c) {
  Fingerprint key;
  // A variant needs times that were taken for a comparison.
  key.add(solution_key(c)).add(reference_key(c)).add(is_compared(c.study.info));
  for (const auto& [name, value] : c.study.settings) {
    if (is_among(keys_of_the_measurement, name)) key.add(name).add(value);
  }
  return key.hex();
}

}  // namespace polyrate
