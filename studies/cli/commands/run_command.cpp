#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "core/gate/baseline.hpp"
#include "core/parallel/threads.hpp"
#include "reports/no_verdict.hpp"
#include "studies/cli/baseline_arguments.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/cli/complain.hpp"
#include "studies/cli/output_folder.hpp"
#include "studies/cli/progress.hpp"
#include "studies/cli/publish.hpp"
#include "studies/cli/ranks/agreement.hpp"
#include "studies/cli/ranks/last_words.hpp"
#include "studies/cli/ranks/ranks.hpp"
#include "studies/cli/suite_arguments.hpp"
#include "studies/plan/selection.hpp"
#include "studies/run/refinement.hpp"
#include "studies/solvers/command/process/launcher.hpp"

namespace polyrate {
namespace {

std::optional<Share> shard_of(const Arguments& arguments) {
  if (!arguments.has("--shard")) return std::nullopt;
  const std::string text = arguments.text("--shard");
  const auto whole = [](std::string_view digits) {
    int value = 0;
    const char* end = digits.data() + digits.size();
    return std::from_chars(digits.data(), end, value).ptr == end ? value : 0;
  };
  const std::size_t slash = text.find('/');
  const int index = whole(std::string_view(text).substr(0, slash));
  const int count =
      slash == std::string::npos ? 0 : whole(std::string_view(text).substr(slash + 1));
  if (index < 1 || index > count) {
    throw InputError({"--shard"},
                     fmt::format("'{}' is not I/N with I from 1 to N, as in 2/8", text));
  }
  for (const char* other : {"--no-cache", "--baseline", "--save-baseline"}) {
    if (!arguments.has(other)) continue;
    throw InputError({"--shard"},
                     fmt::format("a shard only fills the cache, so {} cannot go with it", other));
  }
  return Share{index - 1, count};
}

Ranks::Joining joining_of(const Arguments& arguments) {
  if (arguments.has("--no-mpi")) return Ranks::Joining::never;
  return arguments.has("--shard") ? Ranks::Joining::optional : Ranks::Joining::required;
}

void mention_binding(const Ranks& ranks, const RunOptions& options, bool chosen) {
  if (!launched_ranks() || !ranks.is_first() || (chosen && options.threads == 1)) return;
  if (!is_bound_to_one_core(chosen ? 1 : ranks.on_this_machine())) return;
  options.on_warning(
      "the launcher has bound this process to one core. To use more, start more ranks, or give "
      "mpirun --bind-to none, or srun --cpus-per-task.");
}

RunOptions options_of(const Arguments& arguments, const Ranks& ranks) {
  constexpr int most_threads = 1024;
  RunOptions options;
  options.output = arguments.text("--output", default_output);
  if (!arguments.has("--no-cache"))
    options.cache = arguments.text("--cache", options.output / ".cache");
  options.threads =
      arguments.count("--jobs", 1, most_threads).value_or(core_count(ranks.on_this_machine()));
  options.memory = static_cast<std::size_t>(memory_budget(arguments, ranks.on_this_machine()));
  options.ranks_per_case = ranks_per_case(arguments);
  ranks.require_teams_of(options.ranks_per_case);
  options.allow_commands = arguments.has("--allow-commands");
  options.on_progress = progress_printer(arguments.has("--quiet") || !ranks.is_first());
  options.on_warning = [](const std::string& text) { complain("warning: " + text); };
  options.on_note = [](const std::string& text) { complain("note: " + text); };
  return options;
}

/// The baseline, without the studies that --only leaves out.
std::optional<RunResults> baseline_of(const Arguments& arguments) {
  std::optional<RunResults> baseline = read_baseline(arguments);
  const std::vector<std::string> only = arguments.all("--only");
  if (!baseline) return baseline;
  std::erase_if(baseline->studies,
                [&](const StudyResult& study) { return !is_chosen(study.info, only); });
  return baseline;
}

void require_agreement(const Arguments& arguments, const Ranks& ranks,
                       const std::vector<Ranks::Term>& terms) {
  const auto difference = ranks.difference(terms);
  if (!difference) return;
  const std::string message =
      *difference + ", but they share one run. For separate runs, add --no-mpi.";
  // The launcher ends every rank with the first to leave, so the reports go before that.
  if (!arguments.has("--shard")) report_error(arguments.text("--output", default_output), message);
  ranks.meet();
  throw InputError(message);
}

/// Fills the cache with one shard's cases, and judges nothing.
ExitStatus solve_shard(const Arguments& arguments, const Ranks& ranks, Plan plan,
                       RunOptions options, Share shard) {
  std::erase_if(plan.studies, [](const StudyPlan& study) { return !is_cacheable(study); });
  ExitStatus exit_status = ExitStatus::passed;
  options.on_warning = [&exit_status, warn = options.on_warning](const std::string& text) {
    warn(text);
    exit_status = ExitStatus::solve_failed;
  };
  Run run(plan, options);
  // Ranks split a shard that they all have. Otherwise each takes the whole of its own.
  const std::vector<Ranks::Term> terms = terms_of_run(arguments, plan, run.cases());
  if (ranks.least(options.ranks_per_case == 1 ? 1 : 0) == 0)
    require_agreement(arguments, ranks, terms);
  const auto peers = ranks.difference(terms) ? nullptr : ranks.peers(options.ranks_per_case);
  const CaseResults results = run.solve(shard, peers.get());
  if (peers && !ranks.is_first()) return exit_status;
  for (const auto& entry : results) {
    if (entry.second.failure.empty()) continue;
    complain(run.label(entry) + ": " + entry.second.failure);
    exit_status = ExitStatus::solve_failed;
  }
  if (!arguments.has("--quiet")) {
    const bool grows =
        std::any_of(plan.studies.begin(), plan.studies.end(),
                    [](const StudyPlan& study) { return study.auto_levels.has_value(); });
    fmt::print("Shard {}/{} took {}{} cases. Nothing is judged until a run without --shard.\n",
               shard.index + 1, shard.count, results.size(),
               grows ? "" : fmt::format(" of {}", run.cases().size()));
  }
  return exit_status;
}

ExitStatus run(const Arguments& arguments) {
  const Ranks ranks(joining_of(arguments));
  const bool quiet = arguments.has("--quiet");
  RunOptions options = options_of(arguments, ranks);
  const double tolerance = allowed_growth(arguments);
  const std::optional<Share> shard = shard_of(arguments);
  Plan plan = chosen_plan(arguments);
  mention_binding(ranks, options, arguments.has("--jobs"));
  // A shard takes no part in the later exchanges, where the others would wait for it for ever.
  require_agreement(arguments, ranks, {{"--shard", shard ? "given" : ""}});
  // Two ranks speak, as either may be the one that dies.
  if (ranks.share().count > 1 && ranks.share().index < 2)
    explain_termination(options.cache.has_value());
  // Any rank may get any case.
  options.memory = static_cast<std::size_t>(ranks.least(static_cast<double>(options.memory)));
  if (shard) return solve_shard(arguments, ranks, plan, options, *shard);
  const std::optional<RunResults> baseline = baseline_of(arguments);
  if (baseline) start_from_baseline(plan, *baseline);

  Run run(plan, options);
  if (ranks.share().count > 1) {
    require_agreement(arguments, ranks, terms_of_run(arguments, plan, run.cases()));
  }
  std::optional<FolderLock> lock;
  if (ranks.is_first()) {
    await_turn(lock.emplace(options.output), options.output);
    withdraw_verdict(options.output, "The run has not finished: it is going on, or was killed.");
  }
  ranks.meet();
  CaseResults solved = run.solve({}, ranks.peers(options.ranks_per_case).get());
  if (!ranks.is_first()) return ExitStatus::passed;
  RunResults results = run.judge(std::move(solved));
  results.command = arguments.command_line;
  if (baseline) compare_with_baseline(results, *baseline, tolerance);
  const ExitStatus exit_status = publish(results, options.output, quiet, &*lock);
  discard_earlier_page(options.output);
  save_baseline(arguments, results);
  return exit_status;
}

}  // namespace

Subcommand run_command() {
  using enum Option::Kind;
  std::vector<Option> options = suite_options();
  options.insert(
      options.end(),
      {
          {"-o,--output", value, "DIR", "The folder for the reports (default: results)"},
          {"-j,--jobs", value, "N", "Threads (default: every core)"},
          {"--cache", value, "DIR", "The folder of finished cases (default: .cache in the output)"},
          {"--no-cache", flag, "", "Neither read nor write the cache"},
          {"--shard", value, "I/N", "Solve part I of N into the cache, and write no reports"},
          {"--no-mpi", flag, "", "Work alone, even inside an MPI job"},
          {"--allow-commands", flag, "", "Let the suite run the outside programs that it names"},
          {"-q,--quiet", flag, "", "Print only what fails, and the summary"},
      });
  for (Option& option : baseline_options()) options.push_back(std::move(option));
  return {"run", "Solve a suite, judge its rates and write the reports",
          "polyrate run paper --only table-04 -o results", options, run};
}

}  // namespace polyrate
