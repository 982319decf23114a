#include "studies/run/preflight.hpp"

#include <set>

#include <fmt/core.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "core/methods/wg/stability.hpp"
#include "studies/run/cache/fingerprint.hpp"
#include "studies/run/measure.hpp"
#include "studies/run/schedule/memory.hpp"

namespace polyrate {
namespace {

void check_size(const std::string& label, const Estimate& estimate, double memory) {
  constexpr double most_cells = 2e8;  // keeps the corners of a mesh countable in 32 bits
  if (estimate.bytes > memory) {
    throw InputError(fmt::format(
        "{} needs about {} for {:.3g} unknowns, and the budget is {}. Use fewer levels or a lower "
        "k, or raise --memory.",
        label, memory_text(estimate.bytes), estimate.unknowns, memory_text(memory)));
  }
  if (estimate.cells > most_cells) {
    throw InputError(fmt::format("{} has {:.3g} cells, and the limit is {:.3g}. Use fewer levels.",
                                 label, estimate.cells, most_cells));
  }
}

void check_sizes(const Workload& work, double memory) {
  Mistakes mistakes;
  std::set<const StudyPlan*> refused;
  for (const Task& task : work.tasks) {
    if (refused.contains(&task.study)) continue;
    const bool fits = mistakes.attempt(task.study.levels_where, [&] {
      check_size(task.label, task.estimate, memory);
      check_size("the reference of " + task.study.info.name, task.reference_estimate, memory);
    });
    if (!fits) refused.insert(&task.study);
  }
  mistakes.throw_if_any();
}

/// The level to try a case on, unless that would cost as much as solving it.
std::optional<int> trial_level(const Task& task) {
  constexpr double quick_cells = 5000;
  const MeshSource& source = task.study.mesh;
  if (source.family == nullptr && !source.refine) return task.plan.level;
  if (task.plan.level != task.series.cases.front().level) return std::nullopt;
  if (task.estimate.cells <= quick_cells) return task.plan.level;
  return std::nullopt;
}

/// Checks that a mesh serves the study's problem and points, and returns a warning if it has one.
std::optional<std::string> check_fit(const Task& task, const Mesh& mesh, Mistakes& mistakes) {
  const StudyPlan& study = task.study;
  const std::vector<int> regions = assign_regions(mesh, task.problem.layout);
  for (const Quantity& quantity : study.quantities) {
    if (quantity.kind != Quantity::Kind::point) continue;
    mistakes.attempt(quantity.where, [&] { static_cast<void>(probe_cells(mesh, quantity)); });
  }
  if (study.mesh.family != nullptr) return std::nullopt;
  const auto missing = missing_part(mesh, task.problem.layout, regions);
  if (!missing) return std::nullopt;
  return located(study.mesh.where,
                 fmt::format("{}, so the study {} solves {} on that mesh's part only.", *missing,
                             study.info.name, study.problem->name));
}

}  // namespace

std::vector<std::string> preflight(Workload& work, double memory, int most_shapes) {
  check_sizes(work, memory);
  Mistakes mistakes;
  std::vector<std::string> warnings;
  std::set<std::string> tried;
  const auto is_new = [&](const Fingerprint& key) { return tried.insert(key.hex()).second; };
  for (const Task& task : work.tasks) {
    const auto level = trial_level(task);
    if (!level) continue;
    const StudyPlan& study = task.study;
    const Layout& layout = task.problem.layout;
    mistakes.attempt(study.mesh.where, [&] {
      const auto mesh = work.meshes.mesh(study.mesh, layout, *level);
      const Fingerprint base = Fingerprint().add(work.meshes.key(study.mesh, layout, *level));
      if (is_new(Fingerprint(base).add(layout.identity).add(study.info.name))) {
        if (auto warning = check_fit(task, *mesh, mistakes)) warnings.push_back(*warning);
      }
      if (most_shapes == 0 || study.command) return;
      if (!is_new(Fingerprint(base).add(study.problem->name).add(task.plan.scheme))) return;
      mistakes.attempt(study.r_where, [&] {
        check_stability(*mesh, task.problem, task.plan.scheme, most_shapes);
      });
    });
  }
  mistakes.throw_if_any();
  return warnings;
}

}  // namespace polyrate
