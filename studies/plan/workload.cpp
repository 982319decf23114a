#include "studies/plan/workload.hpp"

namespace polyrate {
namespace {

/// The reference, then the same scheme on the levels before, or on level 1 the degrees before.
std::vector<ReferencePlan> with_lesser_solves(const ReferencePlan& reference) {
  std::vector<ReferencePlan> plans{reference};
  while (plans.size() < 3) {
    const auto [level, scheme] = plans.back();
    const auto lower = reference.level > 1 ? std::nullopt : one_degree_lower(scheme);
    if (level == 1 && !lower) break;
    plans.push_back(lower ? ReferencePlan{level, *lower} : ReferencePlan{level - 1, scheme});
  }
  return plans;
}

}  // namespace

Workload::Workload(const Plan& source) : plan(source) {
  Mistakes mistakes;
  for (const StudyPlan& study : plan.studies) {
    for (const SeriesPlan& series : study.series) add_series(study, series, mistakes);
  }
  mistakes.throw_if_any();
}

Case Workload::make_case(const StudyPlan& study, const SeriesPlan& series, int level,
                         const Scheme& scheme) {
  const Problem& problem = *series.problem;
  const MeshSize size = meshes.size(study.mesh, problem.layout, level);
  return {study,
          series,
          level,
          scheme,
          meshes.at(study.mesh, problem.layout, level),
          estimate(size, unknown_counts(scheme), problem)};
}

void Workload::add_series(const StudyPlan& study, const SeriesPlan& series, Mistakes& mistakes) {
  std::vector<Case>& references = references_.emplace_back();
  mistakes.attempt(study.mesh.where, [&] {
    if (!series.reference) return;
    for (const auto& [level, scheme] : with_lesser_solves(*series.reference)) {
      references.push_back(make_case(study, series, level, scheme));
    }
  });
  for (const int& level : series.levels) {
    for (const Scheme& scheme : series.schemes) {
      mistakes.attempt(study.mesh.where, [&] {
        Case& added = cases.emplace_back(make_case(study, series, level, scheme));
        added.ends_series = &level == &series.levels.back() && &scheme == &series.schemes.back();
        added.references = references;
      });
    }
  }
}

}  // namespace polyrate
