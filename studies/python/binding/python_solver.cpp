#include "studies/python/binding/python_solver.hpp"

#include <fmt/format.h>

#include "core/field/error_norms.hpp"
#include "studies/python/binding/meshes.hpp"
#include "studies/python/binding/problems.hpp"
#include "studies/python/binding/returned_fields.hpp"
#include "studies/solvers/callback/callback.hpp"

namespace polyrate::python {
namespace {

py::dict case_facts(const Case& c, const CaseMesh& on) {
  py::dict facts;
  facts["study"] = text_of(c.study.info.name);
  facts["label"] = text_of(label_of(c));
  facts["parameters"] = dict_of(c.series.parameters);
  py::list columns;
  for (const Column& column : c.study.info.columns) columns.append(text_of(column.name));
  facts["columns"] = columns;
  facts["level"] = c.level;
  facts["n"] = intervals_of(c);
  facts["h"] = h_of(c, on);
  if (c.study.has_degree) {
    facts["k"] = c.scheme.k;
    facts["q"] = c.scheme.q;
  }
  if (c.study.problem->derive) {
    facts["problem"] = BoundProblem{c.study.problem, c.series.parameters};
  }
  if (on.mesh) facts["mesh"] = BoundMesh{on, c.series.problem};
  if (c.series.time) facts["time"] = py::make_tuple(c.series.time->low, c.series.time->high);
  if (c.series.dt) {
    const TimeSteps steps = time_steps_of(c, on);
    facts["dt"] = steps.dt;
    if (steps.count > 0) facts["steps"] = steps.count;
  }
  return facts;
}

}  // namespace

Answer PythonSolver::solve(const Case& c, const CaseMesh& on, const std::filesystem::path& /*stem*/,
                           Stopwatch& clock) {
  Answer answer;
  caller_.call([&] {
    try {
      answer = ask(c, on);
    } catch (const py::error_already_set& error) {
      if (!error.matches(py::module_::import("polyrate.errors").attr("SolveError"))) throw;
      throw SolveError(
          py::str(error.value()).attr("encode")("utf-8", "replace").cast<std::string>());
    }
  });
  clock.lap("solver");
  return answer;
}

Answer PythonSolver::ask(const Case& c, const CaseMesh& on) const {
  const py::dict given = function_(case_facts(c, on));
  Answer answer;
  answer.dofs = given["dofs"].cast<std::int64_t>();
  answer.h = given["h"].cast<std::optional<double>>();
  take_fields(given["fields"], c, on, answer);
  take_numbers(given["numbers"].cast<std::map<std::string, double>>(), c, answer);
  if (answer.field) settle_own_norms(c, answer);
  return answer;
}

/// The plan measures `l2_projection` and `energy` as other norms, which the user must be told.
/// Cell data has an `l2_projection` of its own, as it has when a command returns it.
void PythonSolver::settle_own_norms(const Case& c, Answer& answer) const {
  for (std::size_t i = 0; i < answer.numbers.size(); ++i) {
    const Quantity& quantity = c.study.quantities[i];
    const std::string& name = c.study.info.columns[i].name;
    const std::string_view measured = norms[static_cast<int>(quantity.norm)].name;
    if (answer.numbers[i] || quantity.kind != Quantity::Kind::norm || name == measured) continue;
    if (constexpr Norm own = Norm::l2_projection;
        quantity.norm == Norm::l2 && answer.field->defines(own)) {
      const std::array wanted{own};
      answer.numbers[i] = error_norms(*answer.field, c.problem(), c.problem().exact, wanted)[own];
    } else {
      note_(
          fmt::format("The column {} holds the {} error of your solver's field.", name, measured));
    }
  }
}

}  // namespace polyrate::python
