#include "studies/run/worker.hpp"

#include "core/field/field_vtu.hpp"
#include "core/field/lagrange_field.hpp"
#include "core/io/output_file.hpp"
#include "studies/solvers/builtin/builtin.hpp"
#include "studies/solvers/command/command.hpp"

namespace polyrate {
namespace {

std::unique_ptr<Solver> make_solver(const StudyPlan& study) {
  if (study.callback) return study.callback();
  if (study.command) return std::make_unique<CommandSolver>();
  return std::make_unique<BuiltinSolver>();
}

}  // namespace

void Worker::solve(const Case& c, const TrueSolution& truth, CaseResult& result) {
  Stopwatch clock;
  if (!mesh_) mesh_ = c.mesh.with_regions();
  result.cells = mesh_->mesh->cell_count();
  result.h = h_of(c, *mesh_);
  clock.lap("mesh");

  if (!solver_) solver_ = make_solver(c.study);
  const std::filesystem::path stem = output_ / "cases" / c.study.info.name / file_name_of(c);
  const Answer answer = solver_->solve(c, *mesh_, stem, clock);
  result.dofs = answer.dofs;
  result.cells_by_r = answer.cells_by_r;

  const auto field =
      answer.field ? answer.field : std::make_shared<LagrangeField>(*mesh_->mesh, mesh_->regions);
  const Measured measured = measure(*field, c.problem(), c.study.quantities, truth);
  result.measurements = measured.columns;
  for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
    result.measurements[i].value = answer.numbers[i].value_or(result.measurements[i].value);
  }
  clock.lap("errors");

  if (c.ends_series && answer.field) {
    result.picture = paint(*field, measured);
    if (c.study.fields) write_file(stem.string() + ".vtu", field_vtu(*field, truth.regions));
    clock.lap("pictures");
  }
  result.seconds = clock.take();
}

SolutionPicture Worker::paint(const DiscreteField& field, const Measured& measured) {
  if (&field.mesh() != mesh_->mesh.get()) return Canvas(field.mesh()).paint(field, measured.cells);
  if (!canvas_) canvas_.emplace(field.mesh());
  return canvas_->paint(field, measured.cells);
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
