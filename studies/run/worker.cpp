#include "studies/run/worker.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/io/output_file.hpp"
#include "studies/solvers/builtin/solution_vtu.hpp"
#include "studies/solvers/command/command.hpp"

namespace polyrate {
namespace {

/// "lambda=0.001-k2-level3": the same for no two cases of a study.
std::string case_name(const Task& task) {
  std::string name;
  const std::vector<std::string>& swept = task.study.info.swept;
  for (const Parameter& parameter : task.series.parameters) {
    if (std::find(swept.begin(), swept.end(), parameter.name) == swept.end()) continue;
    name += fmt::format("{}={}-", parameter.name, parameter.value);
  }
  const Scheme& scheme = task.plan.scheme;
  name += fmt::format("k{}", scheme.k);
  if (scheme.q != scheme.k) name += fmt::format("-q{}", scheme.q);
  return name + fmt::format("-level{}", task.plan.level);
}

}  // namespace

void Worker::solve(const Task& task, const Standard* reference, CaseResult& result) {
  Stopwatch clock;
  const Layout& layout = task.problem.layout;
  if (!mesh_) {
    mesh_ = meshes_.mesh(task.study.mesh, layout, task.plan.level);
    largest_diameter_ = mesh_->largest_diameter();
  }
  result.cells = mesh_->cell_count();
  result.h =
      task.study.mean_size ? std::sqrt(mesh_->area() / mesh_->cell_count()) : largest_diameter_;
  if (layout_ != layout.identity) {
    regions_ = assign_regions(*mesh_, layout);
    layout_ = layout.identity;
  }
  clock.lap("mesh");

  const Case job{task.study,
                 task.series,
                 task.plan,
                 task.problem,
                 *mesh_,
                 regions_,
                 output_ / "cases" / task.study.info.name / case_name(task)};
  if (outside_solver_ || task.study.command) {
    (outside_solver_ ? outside_solver_ : run_command_case)(job, result);
    clock.lap("solver");
  } else {
    solve_here(job, task.ends_series(), reference ? *reference : Standard{task.problem.exact},
               result, clock);
  }
  result.seconds = clock.take();
}

void Worker::solve_here(const Case& job, bool ends_series, const Standard& standard,
                        CaseResult& result, Stopwatch& clock) {
  if (!solver_) solver_.emplace(job.mesh, job.plan.scheme);
  const auto solution = solver_->solve(job.problem, job.regions, clock);
  result.dofs = unknown_count(*solution);
  result.cells_by_r = cells_by_r(*solution);
  Measured measured = measure(job.study, job.problem, job.mesh, job.regions, *solution, standard);
  result.measurements = std::move(measured.columns);
  clock.lap("errors");
  if (!ends_series) return;

  if (!canvas_) canvas_.emplace(job.mesh);
  result.picture = canvas_->paint(*solution, measured.cell_errors);
  if (job.study.fields) {
    write_file(job.stem.string() + ".vtu", field_vtu(job, *solution, standard.fields));
  }
  clock.lap("pictures");
}

std::string failure_of(const std::function<void()>& step) {
  try {
    step();
    return "";
  } catch (const std::bad_alloc&) {
    return "memory ran out. Use fewer levels or fewer threads, or lower --memory.";
  } catch (const std::exception& error) {
    return *error.what() != '\0' ? error.what() : "an error with no message";
  } catch (...) {
    return "the solver threw something that is no std::exception";
  }
}

}  // namespace polyrate
