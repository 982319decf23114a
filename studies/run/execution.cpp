#include "studies/run/execution.hpp"

#include <algorithm>
#include <mutex>

#include "core/results/labels.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/run/cache/cache.hpp"
#include "studies/run/reference.hpp"
#include "studies/run/schedule/scheduler.hpp"
#include "studies/run/worker.hpp"

namespace polyrate {
namespace {

class Execution {
 public:
  Execution(Workload& work, const RunOptions& options) : work_(work), options_(options) {
    if (options.cache) cache_.emplace(*options.cache);
  }

  CaseResults run(std::span<const int> chosen) {
    for (const int t : chosen) {
      const Case& c = work_.cases[t];
      // A field file can only come from a solve.
      const bool usable = is_cached(c) && !(c.study.fields && c.ends_series);
      if (auto result = usable ? cache_->load(c) : std::nullopt) {
        results_[t] = std::move(*result);
      } else {
        open_.push_back(t);
        open_seconds_ += c.estimate.seconds;
      }
    }
    progress_.total = static_cast<int>(chosen.size());
    progress_.done = static_cast<int>(results_.size());
    const auto memory = static_cast<double>(options_.memory);
    run_jobs(reference_jobs(), options_.threads, memory - reference_bytes_);
    run_jobs(case_jobs(), options_.threads, memory - reference_bytes_);
    return std::move(results_);
  }

 private:
  /// What a series' reference came to.
  struct Prepared {
    std::shared_ptr<const Reference> reference;  ///< owns the mesh that `truth` reads
    TrueSolution truth;
    std::string failure;
    const Case* timed_with = nullptr;  ///< the one case that reports the reference's times
  };

  [[nodiscard]] bool is_cached(const Case& c) const { return cache_ && is_cacheable(c.study); }

  /// A job for each distinct reference.
  std::vector<Job> reference_jobs() {
    std::map<std::string, std::vector<const Case*>> users;
    for (const int t : open_) {
      const Case& c = work_.cases[t];
      if (!c.references.empty() && references_.try_emplace(&c.series).second) {
        users[reference_key(c)].push_back(&c);
      }
    }
    std::vector<Job> jobs;
    for (const auto& entry : users) {
      const Estimate& estimate = entry.second[0]->references[0].estimate;
      reference_bytes_ += 1.5 * estimate.kept_bytes;
      jobs.push_back({estimate.seconds, estimate.bytes,
                      [this, cases = entry.second] { prepare_reference(cases); }});
    }
    return jobs;
  }

  void prepare_reference(const std::vector<const Case*>& cases) {
    std::shared_ptr<const Reference> reference;
    const std::string failure =
        failure_of([&] { reference = std::make_shared<Reference>(cases[0]->references); });
    for (const Case* c : cases) {
      Prepared& own = references_.at(&c->series);
      own.reference = reference;
      if (reference) own.timed_with = cases[0];
      own.failure =
          reference ? failure_of([&] { own.truth = reference->true_solution(c->study); }) : failure;
    }
  }

  /// Cases with one mesh and one scheme share a job, unless that would leave threads idle.
  std::vector<Job> case_jobs() {
    std::map<std::string, std::vector<int>> groups;
    for (const int t : open_) {
      const Case& c = work_.cases[t];
      Fingerprint key;
      key.add(c.mesh.key()).add(identity_of(c.scheme));
      // Where times are compared, each case pays for its own set-up.
      if (c.study.info.solver != SolverKind::builtin || is_compared(c.study.info)) key.add(t);
      groups[key.hex()].push_back(t);
    }
    const double longest = open_seconds_ / (options_.threads == 1 ? 1 : 2 * options_.threads);
    std::vector<Job> jobs;
    for (const auto& [key, cases] : groups) {
      for (auto next = cases.begin(); next != cases.end();) {
        Job job;
        std::vector<int> own;
        do {
          job.seconds += work_.cases[*next].estimate.seconds;
          job.bytes = std::max(job.bytes, work_.cases[*next].estimate.bytes);
          own.push_back(*next++);
        } while (next != cases.end() &&
                 job.seconds + work_.cases[*next].estimate.seconds <= longest);
        // It also has every thread to itself, since a job that exceeds the budget runs alone.
        if (is_compared(work_.cases[own[0]].study.info)) job.bytes = 2.0 * options_.memory;
        job.run = [this, own] {
          Worker worker(options_.output);
          for (const int t : own) finish(t, solve(work_.cases[t], worker));
        };
        jobs.push_back(std::move(job));
      }
    }
    return jobs;
  }

  CaseResult solve(const Case& c, Worker& worker) {
    const Prepared* prepared = c.series.reference ? &references_.at(&c.series) : nullptr;
    CaseResult result = blank_result(c);
    result.failure =
        prepared != nullptr && !prepared->failure.empty()
            ? "its reference failed: " + prepared->failure
            : failure_of([&] {
                worker.solve(c, prepared ? prepared->truth : TrueSolution{c.problem().exact},
                             result);
              });
    if (!result.failure.empty()) result.measurements.assign(c.study.quantities.size(), {});
    if (prepared != nullptr && prepared->timed_with == &c) {
      for (const auto& [phase, seconds] : prepared->reference->seconds()) {
        result.seconds["reference_" + phase] = seconds;
      }
    }
    return result;
  }

  void finish(int t, CaseResult result) {
    const Case& c = work_.cases[t];
    std::string unsaved;
    if (result.failure.empty() && is_cached(c)) {
      unsaved = failure_of([&] { cache_->store(c, result); });
    }
    const std::lock_guard lock(mutex_);
    if (!unsaved.empty() && options_.on_warning && !std::exchange(warned_, true)) {
      options_.on_warning(unsaved + ". Cases that are not cached will be solved again next time.");
    }
    ++progress_.done;
    progress_.fraction += c.estimate.seconds / open_seconds_;
    progress_.label = label_of(c);
    progress_.result = &(results_[t] = std::move(result));
    if (options_.on_progress) options_.on_progress(progress_);
  }

  Workload& work_;
  const RunOptions& options_;
  std::optional<Cache> cache_;
  std::vector<int> open_;  ///< the cases to solve
  double open_seconds_ = 0;
  std::map<const SeriesPlan*, Prepared> references_;
  double reference_bytes_ = 0;

  std::mutex mutex_;  ///< guards the rest
  CaseResults results_;
  Progress progress_;
  bool warned_ = false;
};

}  // namespace

CaseResults execute(Workload& work, std::span<const int> chosen, const RunOptions& options) {
  return Execution(work, options).run(chosen);
}

}  // namespace polyrate
