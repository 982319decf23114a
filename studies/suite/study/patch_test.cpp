#include "studies/suite/study/patch_test.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/text.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/study/series.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

/// Fine enough that an iterative solver stops short, and coarse enough for a low round-off floor.
constexpr int patch_level = 4;

void require_patchable(const StudyPlan& study) {
  if (!study.problem || !study.problem->patch) {
    throw InputError("'patch_test' needs a problem of the form -div(a grad u) = f, as formulas");
  }
  for (const Quantity& quantity : study.quantities) {
    if (quantity.kind != Quantity::Kind::number) continue;
    throw InputError(
        "'patch_test' must know the round-off of each column, which it does not for 'columns'. "
        "Name the norms in 'errors'.");
  }
  if (study.mesh.is_none() || !study.has_degree || study.series.front().dt) {
    throw InputError("'patch_test' needs a study with 'mesh' and 'k', and with no 'dt'");
  }
  const auto is_export = [](const std::string& name) { return name.starts_with("problem."); };
  if (!study.command || std::any_of(study.command->placeholders.begin(),
                                    study.command->placeholders.end(), is_export)) {
    return;
  }
  throw InputError(
      "'patch_test' gives the program another problem, so its command must read one. Pass it "
      "{problem.py}, or the same in another language.");
}

StudyInfo patch_info(const StudyInfo& study, const SuiteContext& suite) {
  StudyInfo info = study;
  info.name += "-patch";
  if (suite.name_lines.contains(lower_case(info.name))) {
    throw InputError(fmt::format("'patch_test' adds the study '{}', but line {} has that name",
                                 info.name, suite.name_lines.at(lower_case(info.name))));
  }
  if (!info.title.empty()) info.title += ": patch test";
  info.patch_of = study.name;
  info.axis = StudyInfo::Axis::h;
  for (Column& column : info.columns) column.kind = Column::Kind::error;
  info.robustness.reset();
  info.published_source.clear();
  info.published.clear();
  info.table.caption.clear();
  info.table.label.clear();
  info.table.levels.clear();
  info.figures = false;
  return info;
}

/// No finer than the study's own levels, and one of them where another may not exist.
int level_of_patch(const MeshSource& mesh, const std::vector<int>& levels) {
  const int level = std::min(patch_level, levels.back());
  if (!mesh.is_list() && !mesh.options.curved) return level;
  return *std::lower_bound(levels.begin(), levels.end(), level);
}

}  // namespace

std::optional<StudyPlan> read_patch_test(const YamlNode& node, const StudyPlan& study,
                                         SuiteContext& suite) {
  const YamlNode defaults{.kind = YamlNode::Kind::map};
  const bool is_map = node.kind == YamlNode::Kind::map;
  if (!is_map && !flag_of(node)) return std::nullopt;
  const Section keys(is_map ? node : defaults, schema_keys("study/patch_test"), suite.mistakes);
  require_patchable(study);
  double tolerance = 0;
  keys.read("tolerance", [&](auto& value) {
    tolerance = number_of(value);
    if (tolerance >= 0 && tolerance < 1) return;
    throw InputError("this tolerance is a share of the solution, at least 0 and below 1");
  });

  StudyPlan patch = study;
  const PatchProblem polynomial = study.problem->patch();
  patch.problem = polynomial.problem;
  patch.info = patch_info(study.info, suite);
  patch.info.swept.push_back(patch.problem->parameters.back().name);
  patch.fields = false;
  patch.auto_levels.reset();
  patch.series.clear();
  std::vector<std::string> notes{"The solution is a polynomial, to be reproduced."};
  for (const SeriesPlan& series : study.series) {
    for (const Scheme& scheme : series.schemes) {
      SeriesPlan own{.parameters = series.parameters,
                     .levels = {level_of_patch(study.mesh, series.levels)},
                     .schemes = {scheme}};
      own.last_level = own.levels.front();
      int degree = solution_degree(scheme);
      keys.read("degree", [&](auto& value) {
        degree = count_of(value, 0, largest_command_k, symbols_of(own, patch));
      });
      own.parameters.push_back({patch.info.swept.back(), static_cast<double>(degree)});
      const auto is_same = [&](const SeriesPlan& other) {
        return other.parameters == own.parameters && other.schemes[0].k == scheme.k;
      };
      // A study over k has each degree once on each level.
      if (std::any_of(patch.series.begin(), patch.series.end(), is_same)) continue;
      own.problem = std::make_shared<const Problem>(patch.problem->instantiate(own.parameters));
      own.expectations.resize(study.quantities.size(), {.patch_tolerance = tolerance});
      for (std::string& change : polynomial.changes(own.parameters)) {
        if (std::count(notes.begin(), notes.end(), change) == 0) notes.push_back(std::move(change));
      }
      patch.series.push_back(std::move(own));
    }
  }
  patch.info.note = fmt::format("{}", fmt::join(notes, " "));
  return patch;
}

}  // namespace polyrate
