#include "studies/run/preflight.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/field/measure.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/hybrid/solve.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "core/problem/boundary_faces.hpp"
#include "core/problem/fit.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/run/ranks/splitting.hpp"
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

void check_sizes(const Workload& work, double memory, int ranks) {
  Mistakes mistakes;
  std::set<const StudyPlan*> refused;
  for (const Case& c : work.cases) {
    if (refused.contains(&c.study)) continue;
    const bool fits = mistakes.attempt(c.study.levels_where, [&] {
      const char* each = is_split(c, ranks) ? "each rank of " : "";
      check_size(each + label_of(c), estimate_per_rank(c, ranks), memory);
      if (c.references.empty()) return;
      check_size("the reference of " + c.study.info.name, c.references[0].estimate, memory);
    });
    if (!fits) refused.insert(&c.study);
  }
  mistakes.throw_if_any();
}

bool is_first(const Case& c) {
  return c.study.mesh.is_list() || c.level == c.series.levels.front();
}

/// On a large mesh, trying the cells would cost as much as solving.
bool is_quick(const Case& c) {
  constexpr double quick_cells = 5000;
  return c.study.mesh.is_list() || c.estimate.cells <= quick_cells;
}

/// Whether the problem may not fit the mesh in a way that the solve would not notice.
bool may_misfit(const Case& c) {
  const Problem& problem = c.problem();
  return c.study.mesh.family == nullptr || c.study.mesh.is_curved() ||
         !problem.boundaries.empty() || (problem.regions.size() > 1 && c.estimate.cells <= 1e5);
}

std::string census_title(const Case& c, const Mesh& mesh, bool with_parameters) {
  std::string title = fmt::format("{}, level {}", mesh.name(), c.level);
  const std::vector<std::string>& swept = c.study.info.swept;
  for (const Parameter& parameter : c.series.parameters) {
    if (!with_parameters || std::count(swept.begin(), swept.end(), parameter.name) == 0) continue;
    title += fmt::format(", {} = {}", parameter.name, parameter.value);
  }
  return title;
}

class Trials {
 public:
  explicit Trials(int most_shapes) : most_shapes_(most_shapes) {}

  void run(const Case& c) {
    const StudyPlan& study = c.study;
    Fingerprint fit = Fingerprint().add(c.mesh.key()).add(study.info.name);
    // The mesh's key covers the regions, but not the boundaries.
    if (!c.problem().boundaries.empty()) {
      for (const Parameter& parameter : c.series.parameters) fit.add(parameter.value);
    }
    if ((is_quick(c) || may_misfit(c)) && is_new(fit) &&
        !mistakes_.attempt(study.mesh.where, [&] { try_problem(c, *c.mesh.with_regions()); })) {
      misfits_.insert(&study);
    }
    if (!is_quick(c) || misfits_.contains(&study) || study.info.solver != SolverKind::builtin)
      return;
    const Fingerprint shapes =
        Fingerprint().add(c.mesh.key()).add(study.problem->name).add(identity_of(c.scheme));
    if (!is_new(shapes)) return;
    // A polyhedron costs many times what a polygon does.
    const int most = most_shapes_ / (c.problem().dimension() == 3 ? 6 : 1);
    mistakes_.attempt(study.r_where, [&] {
      check_shapes(*c.mesh.cells(), c.problem(), local_method(c.scheme), most);
    });
  }

  Preflight result() && {
    mistakes_.throw_if_any();
    return std::move(preflight_);
  }

 private:
  bool is_new(const Fingerprint& key) { return tried_.insert(key.hex()).second; }

  void warn(const std::string& warning) {
    if (is_new(Fingerprint().add(warning))) preflight_.warnings.push_back(warning);
  }

  void try_problem(const Case& c, const CaseMesh& on) {
    const StudyPlan& study = c.study;
    const Mesh& mesh = *on.mesh;
    for (const Quantity& quantity : study.quantities) {
      if (quantity.kind != Quantity::Kind::point) continue;
      mistakes_.attempt(quantity.where, [&] { static_cast<void>(probe_cells(mesh, quantity)); });
    }
    Fit fit = check_fit(mesh, c.problem(), on.regions);
    for (const std::string& warning : fit.warnings) warn(warning);
    record(c, mesh, std::move(fit.parts));
    if (study.info.solver != SolverKind::builtin) try_untagged_neumann(c.problem(), mesh);
    if (study.mesh.family != nullptr) return;
    if (const auto missing = missing_part(mesh, c.problem().layout, on.regions)) {
      warn(located(study.mesh.where,
                   fmt::format("{}, so the study {} solves {} on that mesh's part only.", *missing,
                               study.info.name, study.problem->name)));
    }
  }

  /// Other solvers get `neumann` as a function of the point alone.
  void try_untagged_neumann(const Problem& problem, const Mesh& mesh) {
    if (problem.boundaries.empty() || problem.lists_boundaries()) return;
    const int misread = misread_at_midpoints(mesh, problem);
    if (misread == 0) return;
    warn(
        located(problem.boundaries[0].location,
                fmt::format("a solver that calls is_neumann at the midpoints of {} will misread {} "
                            "of its {}s, which are chords or rounded. List the condition under "
                            "'boundaries', and the mesh that the solver gets has them as a group.",
                            mesh.name(), misread, face_noun(mesh.dimension()))));
  }

  /// A later series is listed, with its parameters, only if they divide the mesh differently.
  void record(const Case& c, const Mesh& mesh, std::vector<MeshPart> parts) {
    std::vector<MeshCensus>& census = preflight_.census[&c.study];
    const bool later = &c.series != &c.study.series.front();
    const auto is_same = [&](const MeshCensus& known) { return known.parts == parts; };
    if (later && std::any_of(census.begin(), census.end(), is_same)) return;
    census.push_back({census_title(c, mesh, later), std::move(parts), mesh.dimension()});
  }

  int most_shapes_;
  Mistakes mistakes_;
  Preflight preflight_;
  std::set<std::string> tried_;
  std::set<const StudyPlan*> misfits_;
};

}  // namespace

Preflight preflight(Workload& work, double memory, int most_shapes, int ranks_per_case) {
  check_sizes(work, memory, ranks_per_case);
  Trials trials(most_shapes);
  for (const Case& c : work.cases) {
    if (!c.series.system && !c.study.mesh.is_none() && is_first(c)) trials.run(c);
  }
  Preflight found = std::move(trials).result();
  for (const auto& [text, warning] : work.meshes.repairs()) {
    (warning ? found.warnings : found.notes).push_back(text);
  }
  return found;
}

}  // namespace polyrate
