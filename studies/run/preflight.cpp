#include "studies/run/preflight.hpp"

#include <set>

#include <fmt/core.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/field/measure.hpp"
#include "core/hybrid/solve.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "studies/plan/fingerprint.hpp"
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
  for (const Case& c : work.cases) {
    if (refused.contains(&c.study)) continue;
    const bool fits = mistakes.attempt(c.study.levels_where, [&] {
      check_size(label_of(c), c.estimate, memory);
      if (c.references.empty()) return;
      check_size("the reference of " + c.study.info.name, c.references[0].estimate, memory);
    });
    if (!fits) refused.insert(&c.study);
  }
  mistakes.throw_if_any();
}

/// Whether to try a case's mesh first. On a large one that would cost as much as solving it.
bool is_tried(const Case& c) {
  constexpr double quick_cells = 5000;
  return c.study.mesh.is_list() ||
         (c.level == c.series.levels.front() && c.estimate.cells <= quick_cells);
}

/// Checks that a mesh serves the study's problem and points, and returns a warning if it has one.
std::optional<std::string> check_fit(const Case& c, const CaseMesh& on, Mistakes& mistakes) {
  const StudyPlan& study = c.study;
  const Mesh& mesh = *on.mesh;
  for (const Quantity& quantity : study.quantities) {
    if (quantity.kind != Quantity::Kind::point) continue;
    mistakes.attempt(quantity.where, [&] { static_cast<void>(probe_cells(mesh, quantity)); });
  }
  if (study.mesh.family != nullptr) return std::nullopt;
  const auto missing = missing_part(mesh, c.problem().layout, on.regions);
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
  for (const Case& c : work.cases) {
    if (!is_tried(c)) continue;
    const StudyPlan& study = c.study;
    mistakes.attempt(study.mesh.where, [&] {
      const Fingerprint base = Fingerprint().add(c.mesh.key());
      if (is_new(Fingerprint(base).add(study.info.name))) {
        if (auto warning = check_fit(c, *c.mesh.with_regions(), mistakes)) {
          warnings.push_back(*warning);
        }
      }
      if (study.info.solver != SolverKind::builtin) return;
      if (!is_new(Fingerprint(base).add(study.problem->name).add(identity_of(c.scheme)))) return;
      mistakes.attempt(study.r_where, [&] {
        check_shapes(*c.mesh.cells(), c.problem(), local_method(c.scheme), most_shapes);
      });
    });
  }
  mistakes.throw_if_any();
  return warnings;
}

}  // namespace polyrate
