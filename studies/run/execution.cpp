#include "studies/run/execution.hpp"

#include <algorithm>
#include <mutex>

#include "studies/run/cache/cache.hpp"
#include "studies/run/cache/fingerprint.hpp"
#include "studies/run/reference.hpp"
#include "studies/run/schedule/scheduler.hpp"
#include "studies/run/worker.hpp"

namespace polyrate {
namespace {

class Execution {
 public:
  Execution(Workload& work, const RunOptions& options) : work_(work), options_(options) {
    if (options.cache && !options.solver) cache_.emplace(*options.cache, work.meshes);
  }

  TaskResults run(std::span<const int> chosen) {
    for (const int t : chosen) {
      const Task& task = work_.tasks[t];
      // A field file can only come from a solve.
      const bool usable = is_cached(task) && !(task.study.fields && task.ends_series());
      if (auto result = usable ? cache_->load(task) : std::nullopt) {
        results_[t] = std::move(*result);
      } else {
        open_.push_back(t);
        open_seconds_ += task.estimate.seconds;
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
    std::shared_ptr<const Reference> reference;  ///< owns the mesh that `standard` reads
    Standard standard;
    std::string failure;
    const Task* timed_with = nullptr;  ///< the one case that reports the reference's times
  };

  [[nodiscard]] bool is_cached(const Task& task) const { return cache_ && Cache::can_hold(task); }

  /// A job for each distinct reference.
  std::vector<Job> reference_jobs() {
    std::map<std::string, std::vector<const Task*>> users;
    for (const int t : open_) {
      const Task& task = work_.tasks[t];
      if (task.series.reference && references_.try_emplace(&task.series).second) {
        users[reference_key(task, work_.meshes)].push_back(&task);
      }
    }
    std::vector<Job> jobs;
    for (const auto& entry : users) {
      const Estimate& estimate = entry.second[0]->reference_estimate;
      reference_bytes_ += 1.5 * estimate.kept_bytes;
      jobs.push_back({estimate.seconds, estimate.bytes,
                      [this, tasks = entry.second] { prepare_reference(tasks); }});
    }
    return jobs;
  }

  void prepare_reference(const std::vector<const Task*>& tasks) {
    std::shared_ptr<const Reference> reference;
    const std::string failure =
        failure_of([&] { reference = std::make_shared<Reference>(*tasks[0], work_.meshes); });
    for (const Task* task : tasks) {
      Prepared& own = references_.at(&task->series);
      own.reference = reference;
      if (reference) own.timed_with = tasks[0];
      own.failure = reference ? failure_of([&] { own.standard = reference->standard(task->study); })
                              : failure;
    }
  }

  /// Tasks with one mesh and one scheme share a job, unless that would leave threads idle.
  std::vector<Job> case_jobs() {
    std::map<std::string, std::vector<int>> groups;
    for (const int t : open_) {
      const Task& task = work_.tasks[t];
      Fingerprint key;
      key.add(work_.meshes.key(task.study.mesh, task.problem.layout, task.plan.level));
      if (options_.solver || task.study.command) key.add(t);
      groups[key.add(task.plan.scheme).hex()].push_back(t);
    }
    const double longest = open_seconds_ / (options_.threads == 1 ? 1 : 2 * options_.threads);
    std::vector<Job> jobs;
    for (const auto& [key, tasks] : groups) {
      for (auto next = tasks.begin(); next != tasks.end();) {
        Job job;
        std::vector<int> own;
        do {
          job.seconds += work_.tasks[*next].estimate.seconds;
          job.bytes = std::max(job.bytes, work_.tasks[*next].estimate.bytes);
          own.push_back(*next++);
        } while (next != tasks.end() &&
                 job.seconds + work_.tasks[*next].estimate.seconds <= longest);
        job.run = [this, own] {
          Worker worker(work_.meshes, options_.output, options_.solver);
          for (const int t : own) finish(t, solve(work_.tasks[t], worker));
        };
        jobs.push_back(std::move(job));
      }
    }
    return jobs;
  }

  CaseResult solve(const Task& task, Worker& worker) {
    const Prepared* prepared = task.series.reference ? &references_.at(&task.series) : nullptr;
    CaseResult result = blank_result(task.study, task.plan);
    result.failure = prepared != nullptr && !prepared->failure.empty()
                         ? "its reference failed: " + prepared->failure
                         : failure_of([&] {
                             worker.solve(task, prepared ? &prepared->standard : nullptr, result);
                           });
    if (!result.failure.empty()) result.measurements.assign(task.study.quantities.size(), {});
    if (prepared != nullptr && prepared->timed_with == &task) {
      for (const auto& [phase, seconds] : prepared->reference->seconds()) {
        result.seconds["reference_" + phase] = seconds;
      }
    }
    return result;
  }

  void finish(int t, CaseResult result) {
    const Task& task = work_.tasks[t];
    std::string unsaved;
    if (result.failure.empty() && is_cached(task)) {
      unsaved = failure_of([&] { cache_->store(task, result); });
    }
    const std::lock_guard lock(mutex_);
    if (!unsaved.empty() && options_.on_warning && !std::exchange(warned_, true)) {
      options_.on_warning(unsaved + ". Cases that are not cached will be solved again next time.");
    }
    ++progress_.done;
    progress_.fraction += task.estimate.seconds / open_seconds_;
    progress_.label = task.label;
    progress_.result = &(results_[t] = std::move(result));
    if (options_.on_progress) options_.on_progress(progress_);
  }

  Workload& work_;
  const RunOptions& options_;
  std::optional<Cache> cache_;
  std::vector<int> open_;  ///< the tasks to solve
  double open_seconds_ = 0;
  std::map<const SeriesPlan*, Prepared> references_;
  double reference_bytes_ = 0;

  std::mutex mutex_;  ///< guards the rest
  TaskResults results_;
  Progress progress_;
  bool warned_ = false;
};

}  // namespace

TaskResults execute(Workload& work, std::span<const int> chosen, const RunOptions& options) {
  return Execution(work, options).run(chosen);
}

}  // namespace polyrate
