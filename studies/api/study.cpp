#include <fmt/format.h>
#include <polyrate/study.hpp>

#include "core/gate/gate.hpp"
#include "core/io/folder_lock.hpp"
#include "reports/formats.hpp"
#include "reports/no_verdict.hpp"
#include "reports/terminal.hpp"
#include "reports/verdict_lines.hpp"
#include "studies/api/convert.hpp"
#include "studies/api/system_case.hpp"
#include "studies/run/run.hpp"
#include "studies/solvers/callback/callback.hpp"
#include "studies/solvers/callback/interpolation.hpp"
#include "studies/solvers/solver.hpp"
#include "studies/suite/load.hpp"

namespace polyrate::api {
namespace {

Series series_of(const StudyInfo& info, const polyrate::Series& own, const VerdictLine& line) {
  Series series{info.name, line.name, std::string(name_of(line.verdict)), line.reason};
  for (const CaseResult& result : own.cases) series.h.push_back(result.h);
  for (std::size_t i = 0; i < info.columns.size(); ++i) {
    const std::string& name = info.columns[i].name;
    for (const CaseResult& result : own.cases) {
      series.values[name].push_back(result.measurements[i].value);
    }
    if (const std::optional<double> order = own.convergence[i].order) series.orders[name] = *order;
  }
  return series;
}

template <int dimension>
auto public_case(const polyrate::Case& c, const CaseMesh& on) {
  typename Public<dimension>::Case given{c.study.info.name, to_public(c.series.parameters),
                                         c.level,           c.scheme.k,
                                         c.scheme.q,        h_of(c, on)};
  if (!c.problem().regions.empty()) given.problem = to_public<dimension>(c.problem());
  if (on.mesh) given.mesh = to_public<dimension>(*on.mesh, c.problem(), on.regions);
  if (c.series.system) given.system = to_public(c.series.system);
  if (c.series.time) given.time = {c.series.time->low, c.series.time->high};
  given.n = intervals_of(c);
  if (c.series.dt) {
    const TimeSteps steps = time_steps_of(c, on);
    given.dt = steps.dt;
    given.steps = steps.count;
  }
  return given;
}

/// Hands each case to the user's function.
template <int dimension>
class CallbackSolver : public Solver {
 public:
  using Callback =
      std::function<typename Public<dimension>::Answer(const typename Public<dimension>::Case&)>;

  explicit CallbackSolver(Callback function) : function_(std::move(function)) {}

  [[nodiscard]] polyrate::Answer solve(const polyrate::Case& c, const CaseMesh& on,
                                       const std::filesystem::path& /*stem*/,
                                       Stopwatch& clock) override {
    const auto given = function_(public_case<dimension>(c, on));
    polyrate::Answer answer{{.dofs = given.dofs}};
    answer.h = given.h;
    if (c.series.system) {
      answer.fields = system_fields(given.fields, given.cells, c, on);
    } else if (given.u && on.mesh) {
      const auto u = [&](int cell, const std::vector<Position>& points) {
        std::vector<double> values;
        values.reserve(points.size());
        for (const auto& [x, y, z] : points) {
          if constexpr (dimension == 2) {
            values.push_back(given.u(cell, x, y));
          } else {
            values.push_back(given.u(cell, x, y, z));
          }
        }
        return values;
      };
      answer.field = std::make_shared<LagrangeField>(
          interpolated_field(u, given.degree.value_or(solution_degree(c.scheme)), on));
    }
    take_numbers(given.values, c, answer);
    clock.lap("solver");
    return answer;
  }

 private:
  Callback function_;
};

bool has_solver(const RunOptions& options) {
  return options.solver || options.solver_3d;
}

std::function<std::unique_ptr<Solver>()> solver_for(const StudyPlan& study,
                                                    const RunOptions& options) {
  const SeriesPlan& series = study.series.front();
  // A system in space that makes its own mesh fits either kind of case.
  const bool fits_both = series.system && study.mesh.is_none();
  const bool solid = series.problem->dimension() == 3;
  if (options.solver_3d && (fits_both ? series.system->dimension() == 3 : solid)) {
    return [&options] { return std::make_unique<CallbackSolver<3>>(options.solver_3d); };
  }
  if (options.solver && (fits_both || !solid)) {
    return [&options] { return std::make_unique<CallbackSolver<2>>(options.solver); };
  }
  throw InputError(study.where,
                   fmt::format("study '{}' has {} dimensions, so it needs the option '{}'",
                               study.info.name, options.solver ? "three" : "fewer than three",
                               options.solver ? "solver_3d" : "solver"));
}

void hand_over_to_solver(Plan& plan, const RunOptions& options) {
  for (StudyPlan& study : plan.studies) {
    if (study.mesh.is_curved()) {
      throw InputError(study.mesh.where,
                       "your own solver is given straight edges, and its field is measured on "
                       "them. Leave 'curved' out.");
    }
    hand_over_to_callback(study, solver_for(study, options));
  }
}

Report run(Plan plan, const RunOptions& options) {
  if (options.threads < 0) throw InputError("the number of threads cannot be negative");
  polyrate::RunOptions own;
  if (!options.output.empty()) own.output = options.output;
  own.threads = options.threads;
  own.allow_commands = options.allow_commands;
  if (has_solver(options)) {
    hand_over_to_solver(plan, options);
    if (own.threads == 0) own.threads = 1;
  }
  const RunResults results = run_plan(plan, own);
  if (!options.output.empty()) {
    FolderLock lock(options.output);
    lock.wait();
    write_reports(results, options.output);
    discard_earlier_page(options.output);
  }

  const ExitStatus exit_status = exit_status_of(results);
  Report report{exit_status == ExitStatus::passed, static_cast<int>(exit_status),
                terminal_report(results, {})};
  for (const StudyResult& study : results.studies) {
    const std::vector<VerdictLine> lines = verdict_lines(study);
    for (std::size_t i = 0; i < study.series.size(); ++i) {
      report.series.push_back(series_of(study.info, study.series[i], lines[i]));
    }
  }
  return report;
}

Report load_and_run(const std::function<Plan()>& load, const RunOptions& options) {
  try {
    return run(load(), options);
  } catch (const std::exception& error) {
    if (!options.output.empty()) report_error(options.output, error.what());
    throw;
  }
}

}  // namespace

Report run_suite(const std::string& name_or_path, const RunOptions& options) {
  return load_and_run([&] { return load_suite(name_or_path, has_solver(options)); }, options);
}

Report run_suite_text(const std::string& yaml, const RunOptions& options) {
  return load_and_run([&] { return parse_suite(yaml, "suite", "", has_solver(options)); }, options);
}

}  // namespace polyrate::api
