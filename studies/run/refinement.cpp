#include "studies/run/refinement.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "core/gate/judge_column.hpp"
#include "studies/run/ranks/splitting.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/run/seeds.hpp"
#include "studies/run/worker.hpp"

namespace polyrate {
namespace {

/// Three rates are the fewest that show whether the changes in the rate shrink or grow.
constexpr int least_levels = 4;
constexpr int first_seeds = 4;
constexpr int most_added_seeds = 16;

std::string memo_key(const Case& c) {
  return fmt::format("{} {} {}", c.level, c.draw, result_key(c));
}

void grow(SeriesPlan& plan, int last_level, int seeds) {
  while (plan.levels.back() < std::min(last_level, plan.last_level)) {
    plan.levels.push_back(plan.levels.back() + 1);
    if (plan.reference) plan.reference = plan.later_references.at(plan.levels.back());
  }
  plan.seeds = seeds;
}

bool is_saved_as(const SeriesPlan& plan, const Series& saved) {
  return !saved.cases.empty() && plan.parameters == saved.parameters &&
         saved.cases[0].k == plan.schemes[0].k;
}

}  // namespace

Refinement::Refinement(Workload& work, int first, const RunOptions& options)
    : work_(work), options_(options) {
  take_cases_from(first);
}

void Refinement::take_cases_from(int first) {
  cases_.resize(case_count(work_.cases[first].series));
  std::iota(cases_.begin(), cases_.end(), first);
}

std::vector<int> Refinement::open_cases() const {
  std::vector<int> open;
  for (const int t : cases_) {
    if (!solved_.contains(memo_key(work_.cases[t]))) open.push_back(t);
  }
  return open;
}

std::vector<CaseResult> Refinement::levels() const {
  std::vector<CaseResult> draws;
  draws.reserve(cases_.size());
  for (const int t : cases_) {
    draws.push_back(solved_.at(memo_key(work_.cases[t])));
    if (!work_.cases[t].ends_series) draws.back().picture.reset();
  }
  return means_over_seeds(last_case().study, last_case().series.seeds, std::move(draws));
}

void Refinement::advance(CaseResults& results) {
  const std::vector<int> open = open_cases();
  if (open.empty()) return;
  for (const int t : open) solved_[memo_key(work_.cases[t])] = std::move(results.at(t));

  const StudyPlan& study = last_case().study;
  const SeriesPlan& plan = last_case().series;
  const Series series{plan.parameters, levels(), plan.expectations};
  const auto failed = [](const CaseResult& result) { return !result.failure.empty(); };
  if (std::any_of(series.cases.begin(), series.cases.end(), failed)) return;

  const CaseResult& finest = series.cases.back();
  int level = plan.levels.back();
  while (level + 1 - plan.levels.front() < least_levels && can_reach(level + 1, finest)) ++level;
  if (level > plan.levels.back()) return extend(level, plan.seeds);

  const Remedy remedy = next_step(study.info, series);
  if (remedy == Remedy::none) return;
  const int seeds = std::min(std::max(first_seeds, 2 * plan.seeds), most_added_seeds);
  const bool can_seed = study.info.meshes == MeshKind::random && seeds > plan.seeds;
  // Seeds come first only while they cost less than the largest case that is allowed.
  const bool cheap = seeds * last_case().estimate.unknowns <= study.auto_levels->max_dofs;
  if (remedy == Remedy::more_seeds && can_seed && cheap) return extend(level, seeds);
  if (can_reach(level + 1, finest)) return extend(level + 1, plan.seeds);
  if (remedy == Remedy::more_seeds && can_seed && plan.seeds == 1) extend(level, seeds);
}

bool Refinement::can_reach(int level, const CaseResult& finest) {
  const Case& last = last_case();
  if (level > last.series.last_level) return false;
  const double most = last.study.auto_levels->max_dofs;
  const auto unknowns = [&](int on, const Scheme& scheme) {
    return work_.estimate_of(last.study, last.series, on, scheme).unknowns;
  };
  // A solver that reports its unknowns is taken at its word.
  const double share = finest.dofs > 0 && last.estimate.unknowns > 0
                           ? static_cast<double>(finest.dofs) / last.estimate.unknowns
                           : 1;
  const double meshes = std::max(1.0, static_cast<double>(last.series.seeds) / first_seeds);
  if (meshes * share * unknowns(level, last.scheme) > most) return false;
  if (!last.series.reference) return true;
  const ReferencePlan& reference = last.series.later_references.at(level);
  return reference.level == last.series.reference->level ||
         unknowns(reference.level, reference.scheme) <= most;
}

void Refinement::extend(int last_level, int seeds) {
  SeriesPlan plan = last_case().series;
  // Only the last level keeps its field.
  if (last_case().study.fields && last_level > plan.levels.back()) {
    const Case& painted = work_.cases[cases_[cases_.size() - plan.seeds]];
    std::error_code absent;
    std::filesystem::remove(stem_of(painted, options_.output).string() + ".vtu", absent);
  }
  grow(plan, last_level, seeds);
  take_cases_from(work_.append(last_case().study, std::move(plan)));
  const auto memory = static_cast<double>(options_.memory);
  // To stop short instead would make the verdict depend on the machine.
  for (const int t : open_cases()) {
    const Case& c = work_.cases[t];
    const double bytes = std::max(estimate_per_rank(c, options_.ranks_per_case).bytes,
                                  c.references.empty() ? 0 : c.references[0].estimate.bytes);
    if (bytes <= memory) continue;
    CaseResult& refused = solved_[memo_key(c)] = blank_result(c);
    refused.failure =
        fmt::format("it needs about {}, and the budget is {}. Lower 'max_dofs' or raise --memory.",
                    memory_text(bytes), memory_text(memory));
  }
}

void start_from_baseline(Plan& plan, const RunResults& baseline) {
  for (StudyPlan& study : plan.studies) {
    const auto saved =
        std::find_if(baseline.studies.begin(), baseline.studies.end(),
                     [&](auto& other) { return other.info.name == study.info.name; });
    if (!study.auto_levels || saved == baseline.studies.end()) continue;
    const int most_seeds = study.info.meshes == MeshKind::random ? most_added_seeds : 1;
    for (SeriesPlan& series : study.series) {
      for (const Series& other : saved->series) {
        if (!is_saved_as(series, other)) continue;
        const CaseResult& finest = other.cases.back();
        grow(series, finest.level, std::max(series.seeds, std::min(finest.seeds, most_seeds)));
      }
    }
  }
}

void warn_if_unsettled(const StudyPlan& study, const SeriesPlan& plan, Series& series) {
  if (next_step(study.info, series) == Remedy::none) return;
  const int level = series.cases.back().level;
  const std::string cause =
      level < plan.last_level
          ? fmt::format("level {} would need more unknowns than 'max_dofs: {}' allows", level + 1,
                        study.auto_levels->max_dofs)
      : plan.reference ? "a finer level would need a finer mesh or reference"
                       : "there is no finer mesh";
  auto open = std::find_if(series.convergence.begin(), series.convergence.end(),
                           [](const Convergence& own) { return own.remedy != Remedy::none; });
  if (open == series.convergence.end()) open = series.convergence.begin();
  open->warnings.push_back(fmt::format("The verdict has not settled, but {}.", cause));
}

}  // namespace polyrate
