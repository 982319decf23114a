#include "studies/run/workload.hpp"

#include <fmt/core.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/results/labels.hpp"
#include "studies/run/cache/fingerprint.hpp"

namespace polyrate {
namespace {

/// The cells that a family promises on a level, before any is built.
double promised_cells(const MeshSource& source, int level) {
  const double side = *source.options.base * std::pow(2.0, level - 1);
  return side * side * source.family->cells_per_square;
}

class Sizer {
 public:
  explicit Sizer(MeshStore& meshes) : meshes_(meshes) {}

  /// Measured on the first level that is large enough to be typical, and scaled from there.
  MeshSize size(const MeshSource& source, const Layout& layout, int level) {
    constexpr double typical_cells = 120;
    constexpr double most_sampled_cells = 2e5;
    if (source.family == nullptr && !source.refine) return measure(source, layout, level);
    if (source.family != nullptr && promised_cells(source, 1) > most_sampled_cells) {
      const double cells = promised_cells(source, level);
      const double edges =
          cells / source.family->cells_per_square * source.family->edges_per_square;
      return {cells, edges, 4 * edges * edges / cells, source.family->random ? cells : 2,
              std::sqrt(cells)};
    }
    // The first refinement of a file changes the kind of its cells.
    int sample = source.refine ? std::min(level, 2) : 1;
    while (sample < level && measure(source, layout, sample).cells < typical_cells) ++sample;
    return refined(measure(source, layout, sample), level - sample);
  }

 private:
  MeshSize measure(const MeshSource& source, const Layout& layout, int level) {
    const std::string key = meshes_.key(source, layout, level);
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    const MeshSize size = size_of(*meshes_.mesh(source, layout, level));
    return known_[key] = size;
  }

  MeshStore& meshes_;
  std::map<std::string, MeshSize> known_;
};

Problem instantiate(const StudyPlan& study, const SeriesPlan& series, std::size_t index) {
  Problem problem = study.problem->instantiate(series.parameters);
  // A layout given as code is only known to equal itself.
  if (problem.layout.identity.empty()) problem.layout.identity = fmt::format("series {}", index);
  return problem;
}

std::string label_of(const StudyPlan& study, const SeriesPlan& series, const CasePlan& plan) {
  const Series shown{series.parameters, {blank_result(study, plan)}};
  return fmt::format("{}, {}, {}", study.info.name, series_label(study.info, shown),
                     case_label(study.info, shown.cases[0]));
}

}  // namespace

Workload::Workload(const Plan& source) : plan(source) {
  Mistakes mistakes;
  Sizer sizer(meshes);
  for (const StudyPlan& study : plan.studies) {
    for (const SeriesPlan& series : study.series) {
      const Problem& problem = problems.emplace_back(instantiate(study, series, problems.size()));
      const auto estimate_of = [&](const CasePlan& own) {
        return estimate(sizer.size(study.mesh, problem.layout, own.level), own.scheme, problem);
      };
      for (const CasePlan& own : series.cases) {
        mistakes.attempt(study.mesh.where, [&] {
          tasks.push_back({study, series, own, problem, label_of(study, series, own),
                           estimate_of(own),
                           series.reference ? estimate_of(*series.reference) : Estimate{}});
        });
      }
    }
  }
  mistakes.throw_if_any();
}

std::string solve_key(const Task& task, const CasePlan& plan, MeshStore& meshes) {
  Fingerprint key;
  key.add(task.study.problem->name).add(task.study.problem->source);
  for (const Parameter& parameter : task.series.parameters) key.add(parameter.value);
  key.add(meshes.key(task.study.mesh, task.problem.layout, plan.level));
  return key.add(plan.scheme).hex();
}

CaseResult blank_result(const StudyPlan& study, const CasePlan& plan) {
  CaseResult result{plan.level, plan.scheme.k, plan.scheme.q};
  result.measurements.resize(study.quantities.size());
  return result;
}

std::vector<MeshPicture> mesh_pictures(const Task& task, MeshStore& meshes) {
  constexpr int most_pictures = 3;
  constexpr double most_cells = 2000;
  const MeshSource& source = task.study.mesh;
  const bool listed = source.family == nullptr && !source.refine;
  std::vector<MeshPicture> pictures;
  for (int level = 1; level <= most_pictures; ++level) {
    if (listed && level > std::ssize(source.files)) break;
    if (source.family != nullptr && promised_cells(source, level) > most_cells) break;
    try {
      const auto mesh = meshes.mesh(source, task.problem.layout, level);
      if (mesh->cell_count() > most_cells) break;
      MeshPicture picture{mesh->name(), level, mesh->cells()};
      picture.cells.groups = assign_regions(*mesh, task.problem.layout);
      picture.cells.group_names.clear();
      pictures.push_back(std::move(picture));
    } catch (const InputError&) {
      // A level that the study does not use need not fit; one that it uses has been reported.
      continue;
    }
  }
  return pictures;
}

}  // namespace polyrate
