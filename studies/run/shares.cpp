#include "studies/run/shares.hpp"

#include <map>

#include "studies/run/execution.hpp"
#include "studies/run/refinement.hpp"
#include "studies/run/schedule/scheduler.hpp"
#include "studies/run/seeds.hpp"

namespace polyrate {
namespace {

/// More than a series has levels.
constexpr int keys_per_series = 1024;

/// The keys of refined series are negative, and so clear of the planned cases.
int key_of_first_level(int first_case) {
  return -(first_case + 1) * keys_per_series;
}

/// The share's cases; of a refined series, only the first.
std::vector<int> dealt_cases(const Workload& work, Share share) {
  // A refined series costs little at first, and usually grows by three levels or more.
  constexpr double growth = 100;
  std::vector<int> items;
  std::vector<double> costs;
  for (int t = 0; t < std::ssize(work.cases); ++t) {
    const Case& c = work.cases[t];
    if (c.study.auto_levels && t > 0 && &work.cases[t - 1].series == &c.series) continue;
    items.push_back(t);
    costs.push_back(c.estimate.seconds * (c.study.auto_levels ? growth : 1));
  }
  const std::vector<int> hands = deal(costs, share.count);
  std::vector<int> own;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (hands[i] == share.index) own.push_back(items[i]);
  }
  return own;
}

/// Solves round after round, each with the next cases of every series that is still open.
/// @param done the cases that progress has been shown for
void refine_all(Workload& work, std::map<int, Refinement>& refinements, const RunOptions& options,
                Peers* peers, int done) {
  RunOptions counting = options;
  if (options.on_progress) {
    counting.on_progress = [&](Progress progress) {
      progress.done += done;
      progress.total += done;
      options.on_progress(progress);
    };
  }
  while (true) {
    std::vector<int> open;
    for (const auto& [first, refinement] : refinements) {
      for (const int t : refinement.open_cases()) open.push_back(t);
    }
    if (open.empty()) return;
    CaseResults results = execute(work, open, counting, peers);
    done += static_cast<int>(open.size());
    for (auto& [first, refinement] : refinements) refinement.advance(results);
  }
}

}  // namespace

CaseResults solve_share(Workload& work, Share share, const RunOptions& options, Peers* peers) {
  std::vector<int> fixed;
  std::map<int, Refinement> refinements;
  for (const int t : dealt_cases(work, share)) {
    if (work.cases[t].study.auto_levels) {
      refinements.try_emplace(t, work, t, options);
    } else {
      fixed.push_back(t);
    }
  }
  CaseResults results = execute(work, fixed, options, peers);
  refine_all(work, refinements, options, peers, static_cast<int>(results.size()));
  for (const auto& [first, refinement] : refinements) {
    int key = key_of_first_level(first);
    for (CaseResult& level : refinement.levels()) results[key++] = std::move(level);
  }
  return results;
}

std::string label_of(const Workload& work, const CaseResults::value_type& entry) {
  if (entry.first >= 0) return label_of(work.cases[entry.first]);
  Case c = work.cases[(-entry.first - 1) / keys_per_series];
  c.level = entry.second.level;
  return label_of(c);
}

std::vector<CaseResult> take_series(const Workload& work, int first, CaseResults& results) {
  const Case& c = work.cases[first];
  std::vector<CaseResult> taken;
  if (c.study.auto_levels) {
    for (int key = key_of_first_level(first); results.contains(key); ++key) {
      taken.push_back(std::move(results[key]));
    }
    return taken;
  }
  for (int t = first; taken.size() < case_count(c.series); ++t) {
    taken.push_back(std::move(results.at(t)));
  }
  return means_over_seeds(c.study, c.series.seeds, std::move(taken));
}

}  // namespace polyrate
