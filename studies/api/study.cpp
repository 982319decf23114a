#include <polyrate/study.hpp>

#include "core/gate/gate.hpp"
#include "reports/formats.hpp"
#include "reports/terminal.hpp"
#include "reports/verdict_lines.hpp"
#include "studies/api/callback.hpp"
#include "studies/run/run.hpp"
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

void hand_over_to_solver(Plan& plan) {
  for (StudyPlan& study : plan.studies) {
    if (study.command || study.fields || study.series.front().reference) {
      throw InputError(study.where,
                       "a study that is run with your own solver can have no 'command', 'fields' "
                       "or 'reference'");
    }
    study.info.method = "callback";
  }
}

Report run(Plan plan, const RunOptions& options) {
  if (options.threads < 0) throw InputError("the number of threads cannot be negative");
  polyrate::RunOptions own;
  if (!options.output.empty()) own.output = options.output;
  own.threads = options.threads;
  own.allow_commands = options.allow_commands;
  if (options.solver) {
    hand_over_to_solver(plan);
    own.solver = callback_solver(options.solver);
    if (own.threads == 0) own.threads = 1;
  }
  const RunResults results = run_plan(plan, own);
  if (!options.output.empty()) write_reports(results, options.output);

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

}  // namespace

Report run_suite(const std::string& name_or_path, const RunOptions& options) {
  return run(load_suite(name_or_path), options);
}

Report run_suite_text(const std::string& yaml, const RunOptions& options) {
  return run(parse_suite(yaml, "suite", ""), options);
}

}  // namespace polyrate::api
