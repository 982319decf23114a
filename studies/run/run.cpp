#include "studies/run/run.hpp"

#include <fmt/format.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/gate/gate.hpp"
#include "core/parallel/threads.hpp"
#include "studies/run/ranks/splitting.hpp"
#include "studies/run/refinement.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/run/shares.hpp"
#include "studies/run/time_series.hpp"
#include "studies/run/version.hpp"

namespace polyrate {
namespace {

RunOptions with_defaults(RunOptions options) {
  if (options.threads == 0) options.threads = core_count();
  if (options.memory == 0) options.memory = static_cast<std::size_t>(available_memory());
  return options;
}

const Plan& permitted(const Plan& plan, const RunOptions& options) {
  Mistakes mistakes;
  for (const StudyPlan& study : plan.studies) {
    if (!study.command || options.allow_commands) continue;
    mistakes.add(study.command->where,
                 fmt::format("the study {} runs an outside program. If you trust this suite, add "
                             "--allow-commands.",
                             study.info.name));
  }
  mistakes.throw_if_any();
  return plan;
}

}  // namespace

Run::Run(const Plan& plan, RunOptions options)
    : options_(with_defaults(std::move(options))),
      thread_limit_(limit_threads(options_.threads)),
      work_(permitted(plan, options_), static_cast<double>(options_.memory)) {
  // Every shape is checked again as it is solved; these few catch a wrong r at once.
  constexpr int first_shapes = 48;
  preflight_ =
      preflight(work_, static_cast<double>(options_.memory), first_shapes, options_.ranks_per_case);
}

CaseResults Run::solve(Share share, Peers* peers) {
  CaseResults results = solve_share(work_, share, options_, peers);
  for (std::string& note : notes_on_splitting(work_, options_.ranks_per_case)) {
    preflight_.notes.push_back(std::move(note));
  }
  return results;
}

std::string Run::label(const CaseResults::value_type& entry) const {
  return label_of(work_, entry);
}

RunResults Run::judge(CaseResults results) {
  if (options_.on_note) {
    for (const std::string& note : preflight_.notes) options_.on_note(note);
  }
  if (options_.on_warning) {
    for (const std::string& warning : preflight_.warnings) options_.on_warning(warning);
  }
  const Plan& plan = work_.plan;
  RunResults run{std::string(version()), plan.name, plan.title, plan.resolved};
  run.threads = options_.threads;
  int t = 0;
  for (const StudyPlan& study : plan.studies) {
    StudyResult& own = run.studies.emplace_back(StudyResult{study.info});
    own.census = preflight_.census[&study];
    const SeriesPlan& first = study.series.front();
    own.meshes = work_.meshes.pictures(study.mesh, first.problem->layout, first.levels.front());
    for (const SeriesPlan& series : study.series) {
      own.series.push_back(
          {series.parameters, take_series(work_, t, results), series.expectations});
      t += static_cast<int>(case_count(series));
    }
    if (study.info.axis == StudyInfo::Axis::dt) add_time_evidence(work_, options_, study, own);
    polyrate::judge(own);
    for (std::size_t s = 0; study.auto_levels && s < study.series.size(); ++s) {
      warn_if_unsettled(study, study.series[s], own.series[s]);
    }
  }
  clock_.lap("run");
  run.seconds = clock_.take()["run"];
  return run;
}

RunResults run_plan(const Plan& plan, const RunOptions& options) {
  Run run(plan, options);
  return run.judge(run.solve());
}

}  // namespace polyrate
