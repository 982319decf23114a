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
const Keys keys_of_the_report{"name",           "title",     "note",      "vary",      "expect",
                              "tolerance",      "two_sided", "max_error", "overrides", "robustness",
                              "expect_failure", "published", "table",     "figures",   "fields",
                              "judge",          "window"};

/// They give a range of cases, so a case's own values stand in for them.
const Keys keys_of_the_range{"problem", "parameters", "mesh",   "levels",          "k",
                             "q",       "r",          "method", "irregular_quads", "reference"};

/// They say what is read from a solution.
const Keys keys_of_the_measurement{"errors", "points", "integrals", "size"};

bool is_among(const Keys& keys, std::string_view key) {
  return std::find(keys.begin(), keys.end(), key) != keys.end();
}

}  // namespace

std::string label_of(const Case& c) {
  const StudyInfo& info = c.study.info;
  const Series shown{c.series.parameters, {blank_result(c)}};
  return fmt::format("{}, {}, {}", info.name, series_label(info, shown),
                     case_label(info, shown.cases[0]));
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
  return name + fmt::format("level{}", c.level);
}

double h_of(const Case& c, const CaseMesh& on) {
  return c.study.mean_size ? std::sqrt(on.mesh->area() / on.mesh->cell_count())
                           : on.largest_diameter;
}

CaseResult blank_result(const Case& c) {
  CaseResult result{c.level, c.scheme.k, c.scheme.q};
  result.measurements.resize(c.study.quantities.size());
  return result;
}

std::string solution_key(const Case& c) {
  Fingerprint key;
  key.add(c.study.problem->name).add(c.study.problem->source);
  for (const Parameter& parameter : c.series.parameters) key.add(parameter.value);
  key.add(c.mesh.key()).add(identity_of(c.scheme));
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
  key.add(solution_key(c)).add(reference_key(c));
  for (const auto& [name, value] : c.study.settings) {
    if (is_among(keys_of_the_measurement, name)) key.add(name).add(value);
  }
  return key.hex();
}

}  // namespace polyrate
