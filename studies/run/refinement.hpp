#pragma once

#include <map>
#include <string>
#include <vector>

#include "studies/run/run.hpp"

namespace polyrate {

/// A series with `levels: auto`, which gains levels and seeds until its verdict has settled. What
/// it adds follows from the errors and from `max_dofs` alone, so it is the same on every machine.
class Refinement {
 public:
  /// A level that needs more memory than the options give is recorded as failed.
  /// @param first the index of the series' first case in the workload
  /// @pre the workload and the options outlive this
  Refinement(Workload& work, int first, const RunOptions& options);

  /// The workload's cases that must be solved next; none once the series is finished.
  [[nodiscard]] std::vector<int> open_cases() const;

  /// Takes the results of the open cases, and adds what the verdict needs to the workload.
  void advance(CaseResults& results);

  /// One result for each level, coarsest first.
  [[nodiscard]] std::vector<CaseResult> levels() const;

 private:
  [[nodiscard]] const Case& last_case() const { return work_.cases[cases_.back()]; }
  [[nodiscard]] bool can_reach(int level, const CaseResult& finest);
  void take_cases_from(int first);
  void extend(int last_level, int seeds);

  Workload& work_;
  const RunOptions& options_;
  std::vector<int> cases_;  ///< by level, then by seed
  std::map<std::string, CaseResult>
      solved_;  ///< by level, seed and key; a new reference changes the key
};

/// Starts each series with `levels: auto` on the levels and seeds that it has in a baseline, so
/// that all of them can be compared even if the verdict would now settle sooner.
void start_from_baseline(Plan& plan, const RunResults& baseline);

/// Warns, in a judged series with `levels: auto`, if it was stopped before its verdict had settled.
void warn_if_unsettled(const StudyPlan& study, const SeriesPlan& plan, Series& series);

}  // namespace polyrate
