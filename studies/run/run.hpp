#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "core/diagnostics/stopwatch.hpp"
#include "studies/plan/workload.hpp"
#include "studies/run/cache/serialization.hpp"
#include "studies/run/preflight.hpp"

namespace polyrate {

class Peers;

/// How far a run has come, after a case has ended.
struct Progress {
  int done = 0;
  int total = 0;
  double fraction = 0;                 ///< of the estimated work
  std::string label;                   ///< of the case
  const CaseResult* result = nullptr;  ///< null in a run with peers
};

struct RunOptions {
  std::filesystem::path output = "results";    ///< for fields and the files of outside programs
  std::optional<std::filesystem::path> cache;  ///< the folder of finished cases, if one is kept
  int threads = 0;                             ///< 0 means every core
  std::size_t memory = 0;                      ///< bytes; 0 means most of what is available
  bool allow_commands = false;
  int ranks_per_case = 1;  ///< the size of the teams, if solve() is given peers
  std::function<void(const Progress&)> on_progress;    ///< called by one thread at a time
  std::function<void(const std::string&)> on_warning;  ///< likewise
  std::function<void(const std::string&)> on_note;     ///< likewise
};

/// One of `count` parts of about equal cost that a run's cases are dealt into.
struct Share {
  int index = 0;
  int count = 1;
};

/// A run in two steps, so that several processes can each solve a share of it.
class Run {
 public:
  /// @pre the plan outlives the run
  /// @throws InputError for all that can be known to fail before any solve
  Run(const Plan& plan, RunOptions options);

  /// The results of the share's cases. A case that fails is recorded, and the others finish.
  /// @param peers if given, all of them call this, take cases as they come free, and get every
  ///        result
  [[nodiscard]] CaseResults solve(Share share = {}, Peers* peers = nullptr);

  /// @pre `results` holds every case
  [[nodiscard]] RunResults judge(CaseResults results);

  /// Names an entry of what solve() gave.
  [[nodiscard]] std::string label(const CaseResults::value_type& entry) const;

  /// Those of the plan; solve() adds the ones that `levels: auto` asks for.
  [[nodiscard]] const std::deque<Case>& cases() const { return work_.cases; }

 private:
  RunOptions options_;
  std::shared_ptr<void> thread_limit_;
  Stopwatch clock_;
  Workload work_;
  Preflight preflight_;  ///< held back, so that only the judging process gives the warnings
};

/// Solves and judges every study.
/// @throws InputError before any solve
[[nodiscard]] RunResults run_plan(const Plan& plan, const RunOptions& options);

}  // namespace polyrate
