#include "studies/run/worker.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/field/field_vtu.hpp"
#include "core/field/lagrange_field.hpp"
#include "core/field/nodal/system_errors.hpp"
#include "core/field/zones.hpp"
#include "core/io/output_file.hpp"
#include "core/results/labels.hpp"
#include "studies/plan/case_subdomain.hpp"
#include "studies/run/time_series.hpp"
#include "studies/solvers/builtin/builtin.hpp"
#include "studies/solvers/command/command.hpp"

namespace polyrate {
namespace {

std::unique_ptr<Solver> make_solver(const StudyPlan& study) {
  if (study.callback) return study.callback();
  if (study.command) return std::make_unique<CommandSolver>();
  return std::make_unique<BuiltinSolver>();
}

void measure_system(const Case& c, Answer& answer, CaseResult& result) {
  const System& system = *c.series.system;
  const std::vector<Quantity>& quantities = c.study.quantities;
  const double t = c.series.time ? c.series.time->high : 0;
  for (auto& [index, field] : answer.fields) {
    field.locate(system, t);
    measure_system_field(field, system, index, t, quantities, result.measurements);
    if (result.cells == 0) result.cells = field.cell_count();
  }
  if (c.study.info.axis != StudyInfo::Axis::dt) return;
  for (const Quantity& quantity : quantities) {
    const auto own = answer.fields.find(quantity.field);
    result.probes.push_back(own != answer.fields.end() ? probe_of(own->second, quantity)
                                                       : std::vector<double>());
  }
}

/// The time of a short solve is mostly noise and first uses. Where times are compared, it is taken
/// twice more, and the best stands.
void keep_best_time(const Case& c, const CaseMesh& on, std::map<std::string, double>& seconds) {
  constexpr double short_seconds = 0.1;
  const StudyInfo& info = c.study.info;
  if (!is_compared(info) || info.solver != SolverKind::builtin ||
      c.estimate.seconds > short_seconds)
    return;
  for (int repeat = 0; repeat < 2; ++repeat) {
    Stopwatch clock;
    static_cast<void>(make_solver(c.study)->solve(c, on, {}, clock));
    const std::map<std::string, double> again = clock.take();
    double gain = 0;
    for (const auto& [phase, own] : again) gain += seconds[phase] - own;
    if (gain <= 0) continue;
    for (const auto& [phase, own] : again) seconds[phase] = own;
  }
}

}  // namespace

void Worker::solve(const Case& c, const TrueSolution& truth, CaseResult& result) {
  Stopwatch clock;
  if (!mesh_) mesh_ = division_ != nullptr ? subdomain_of(c, *division_) : c.mesh.with_regions();
  if (mesh_->mesh) result.cells = mesh_->mesh->whole_cell_count();
  if (c.series.dt) result.dt = time_steps_of(c, *mesh_).dt;
  result.h = h_of(c, *mesh_);
  clock.lap("mesh");

  if (!solver_) solver_ = make_solver(c.study);
  const std::filesystem::path stem = stem_of(c, output_);
  Answer answer = solver_->solve(c, *mesh_, stem, clock);
  result.dofs = answer.dofs;
  result.cells_by_r = answer.cells_by_r;
  result.linear = answer.linear;

  if (answer.h && !mesh_->mesh) {
    if (!(*answer.h > 0 && std::isfinite(*answer.h))) {
      throw SolveError(fmt::format("the solver's h is {}, but must be positive", *answer.h));
    }
    result.h = *answer.h;
  }

  Measured measured;
  if (c.series.system) {
    measure_system(c, answer, result);
  } else if (mesh_->mesh) {
    const auto field =
        answer.field ? answer.field : std::make_shared<LagrangeField>(*mesh_->mesh, mesh_->regions);
    measured = measure(*field, c.problem(), c.study.quantities, truth);
    if (answer.field) {
      add_zones(*field, *mesh_->mesh, c.problem(), c.study.quantities, measured);
      result.cell_data = field->degree() == 0 && c.study.info.solver != SolverKind::builtin;
    }
    result.measurements = std::move(measured.columns);
  }
  for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
    if (!answer.numbers[i]) continue;
    result.measurements[i].value = *answer.numbers[i];
    result.measurements[i].zones.clear();
    if (!answer.roundings.empty()) result.measurements[i].rounding = answer.roundings[i];
  }
  clock.lap("errors");

  if (c.ends_series && answer.field) {
    result.picture = paint(*answer.field, measured);
    if (c.study.fields) write_file(stem.string() + ".vtu", field_vtu(*answer.field, truth.regions));
    clock.lap("pictures");
  }
  result.seconds = clock.take();
  keep_best_time(c, *mesh_, result.seconds);
}

SolutionPicture Worker::paint(const DiscreteField& field, const Measured& measured) {
  if (&field.mesh() != mesh_->mesh.get()) return Canvas(field.mesh()).paint(field, measured.cells);
  if (!canvas_) canvas_.emplace(field.mesh());
  return canvas_->paint(field, measured.cells);
}

std::filesystem::path stem_of(const Case& c, const std::filesystem::path& output) {
  return output / "cases" / c.study.info.name / file_name_of(c);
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
