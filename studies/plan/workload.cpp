#include "studies/plan/workload.hpp"

#include <cmath>

#include <fmt/format.h>

namespace polyrate {
namespace {

/// The reference, then the same scheme on the levels before, or on the coarsest the degrees before.
std::vector<ReferencePlan> with_lesser_solves(const ReferencePlan& reference, int coarsest) {
  std::vector<ReferencePlan> plans{reference};
  while (plans.size() < 3) {
    const auto [level, scheme] = plans.back();
    const auto lower = reference.level > coarsest ? std::nullopt : one_degree_lower(scheme);
    if (level <= coarsest && !lower) break;
    plans.push_back(lower ? ReferencePlan{level, *lower} : ReferencePlan{level - 1, scheme});
  }
  return plans;
}

/// A study over dt keeps one mesh.
int mesh_level_of(const StudyPlan& study, int level, int fixed_mesh = 1) {
  return study.info.axis == StudyInfo::Axis::dt ? fixed_mesh : level;
}

}  // namespace

std::size_t case_count(const SeriesPlan& series) {
  return series.levels.size() * series.schemes.size() * series.seeds;
}

Workload::Workload(const Plan& source, double memory) : plan(source), memory_(memory) {
  Mistakes mistakes;
  for (const StudyPlan& study : plan.studies) {
    for (const SeriesPlan& series : study.series) add_series(study, series, mistakes);
    if (!study.auto_levels || mistakes.count() > 0) continue;
    mistakes.attempt(study.levels_where, [&] {
      for (const SeriesPlan& series : study.series) check_room_to_grow(study, series);
    });
  }
  mistakes.throw_if_any();
}

int Workload::append(const StudyPlan& study, SeriesPlan series) {
  const int first = static_cast<int>(cases.size());
  Mistakes mistakes;
  add_series(study, appended_.emplace_back(std::move(series)), mistakes);
  mistakes.throw_if_any();
  return first;
}

void Workload::check_room_to_grow(const StudyPlan& study, const SeriesPlan& series) {
  const int level = series.levels.back();
  const double unknowns = estimate_of(study, series, level, series.schemes[0]).unknowns;
  if (const double most = study.auto_levels.value_or(AutoLevels{}).max_dofs; unknowns > most) {
    throw InputError(fmt::format(
        "a rate needs level {}, whose {:.3g} unknowns pass the {} of 'max_dofs'. Raise that, or "
        "start on a coarser level.",
        level, unknowns, most));
  }
  // A file that cannot be read should not wait for the run to reach it.
  for (int later = level + 1; study.mesh.is_list() && later <= series.last_level; ++later) {
    static_cast<void>(meshes.at(study.mesh, series.problem->layout, later));
  }
}

Estimate Workload::estimate_of(const StudyPlan& study, const SeriesPlan& series, int level,
                               const Scheme& scheme) {
  const Problem& problem = *series.problem;
  const int mesh_level = mesh_level_of(study, level);
  Estimate cost;
  if (study.mesh.is_none()) {
    // All that is known of the solver's own mesh; it serves to order the cases and to bound them.
    const double n = study.mesh.options.base.value_or(default_base) * std::exp2(mesh_level - 1);
    cost.unknowns = std::pow(n, series.system ? series.system->dimension() : problem.dimension());
    cost.seconds = 0.1 + 1e-5 * cost.unknowns;
  } else {
    cost = estimate(meshes.size(study.mesh, problem.layout, mesh_level),
                    unknown_counts(scheme, problem.dimension()), problem, scheme.linear_solver);
  }
  if (series.dt) cost.seconds *= std::exp2(level - 1);
  return cost;
}

Case Workload::make_case(const StudyPlan& study, const SeriesPlan& series, int level,
                         const Scheme& scheme, int draw, int fixed_mesh) {
  const int mesh_level = mesh_level_of(study, level, fixed_mesh);
  return {.study = study,
          .series = series,
          .level = level,
          .scheme = scheme,
          .mesh = meshes.at(study.mesh, series.problem->layout, mesh_level, draw),
          .estimate = estimate_of(study, series, level, scheme),
          .draw = draw,
          .mesh_level = mesh_level,
          .memory = memory_};
}

std::optional<int> Workload::add_finer_mesh(const StudyPlan& study, const SeriesPlan& series,
                                            int level) {
  const bool told = !study.command || study.command->uses({"mesh", "h", "n"});
  if (!told || (study.mesh.is_list() && study.mesh.files.size() < 2)) return std::nullopt;
  cases.push_back(make_case(study, series, level, series.schemes.front(), 0, 2));
  return static_cast<int>(cases.size()) - 1;
}

void Workload::add_series(const StudyPlan& study, const SeriesPlan& series, Mistakes& mistakes) {
  std::vector<Case>& references = references_.emplace_back();
  mistakes.attempt(study.mesh.where, [&] {
    if (!series.reference) return;
    // A level below the study's own may be too coarse for the curves.
    const int coarsest = study.mesh.options.curved ? series.levels.front() : 1;
    for (const auto& [level, scheme] : with_lesser_solves(*series.reference, coarsest)) {
      references.push_back(make_case(study, series, level, scheme));
    }
  });
  for (const int& level : series.levels) {
    for (const Scheme& scheme : series.schemes) {
      const bool is_last = &level == &series.levels.back() && &scheme == &series.schemes.back();
      mistakes.attempt(study.mesh.where, [&] {
        for (int draw = 0; draw < series.seeds; ++draw) {
          Case& added = cases.emplace_back(make_case(study, series, level, scheme, draw));
          added.ends_series = is_last && draw == 0;
          added.references = references;
        }
      });
    }
  }
}

}  // namespace polyrate
