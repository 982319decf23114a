#include "studies/run/schedule/scheduler.hpp"

#include <algorithm>
#include <list>
#include <mutex>
#include <numeric>
#include <optional>

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "core/linear/direct/blas_scope.hpp"
#include "core/parallel/interruption.hpp"
#include "core/parallel/threads.hpp"

namespace polyrate {
namespace {

/// Starts jobs as others end, so that no thread ever blocks while it could help a running job.
class Dispatcher {
 public:
  Dispatcher(std::vector<Job> jobs, int threads, double memory)
      : waiting_(std::make_move_iterator(jobs.begin()), std::make_move_iterator(jobs.end())),
        threads_(threads),
        free_(memory) {
    waiting_.sort([](const Job& a, const Job& b) { return a.seconds > b.seconds; });
  }

  Dispatcher(std::function<std::optional<Job>()> supply, int threads, double memory)
      : threads_(threads), free_(memory), supply_(std::move(supply)) {}

  void run() {
    start_what_fits(nullptr);
    group_.wait();
    throw_if_interrupted();
  }

 private:
  /// One job at a time, so that none waits here while another process is free.
  std::list<Job>::iterator ask_for_more() {
    if (std::optional<Job> job = supply_ ? supply_() : std::nullopt) {
      waiting_.push_back(std::move(*job));
    } else {
      supply_ = nullptr;
    }
    return waiting_.begin();
  }

  void start_what_fits(const Job* ended) {
    const std::lock_guard lock(mutex_);
    if (ended != nullptr) {
      --running_;
      free_ += ended->bytes;
    }
    for (auto next = waiting_.begin(); running_ < threads_;) {
      if (waiting_.empty() && (running_ == 0 || free_ > 0)) next = ask_for_more();
      if (next == waiting_.end()) break;
      if (running_ > 0 && next->bytes > free_) {
        ++next;
        continue;
      }
      ++running_;
      free_ -= next->bytes;
      group_.run([this, job = std::move(*next)] {
        const StopScope scope(stop_);
        // An exception here would make TBB cut short the loops of the other jobs, in silence.
        if (!is_interrupted()) job.run();
        start_what_fits(&job);
      });
      next = waiting_.erase(next);
    }
  }

  std::list<Job> waiting_;
  const StopFlag* stop_ = StopScope::current();
  int threads_;
  int running_ = 0;
  double free_;
  std::function<std::optional<Job>()> supply_;
  std::mutex mutex_;
  tbb::task_group group_;
};

void dispatch(auto jobs, int threads, double memory) {
  const auto limit = limit_threads(threads);
  prepare_blas();
  tbb::task_arena(threads).execute([&] { Dispatcher(std::move(jobs), threads, memory).run(); });
}

}  // namespace

void run_jobs(std::vector<Job> jobs, int threads, double memory) {
  dispatch(std::move(jobs), threads, memory);
}

void run_drawn_jobs(std::vector<Job> jobs, const std::function<int()>& draw, int threads,
                    double memory) {
  const auto supply = [&]() -> std::optional<Job> {
    const int next = jobs.empty() ? 0 : draw();
    return next < std::ssize(jobs) ? std::optional(std::move(jobs[next])) : std::nullopt;
  };
  dispatch(supply, threads, memory);
}

std::vector<int> deal(std::span<const double> costs, int count) {
  std::vector<int> order(costs.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return costs[a] > costs[b]; });
  std::vector<double> loads(std::min<std::size_t>(count, costs.size()));
  std::vector<int> hands(costs.size());
  for (const int item : order) {
    const auto lightest = std::min_element(loads.begin(), loads.end());
    *lightest += costs[item];
    hands[item] = static_cast<int>(lightest - loads.begin());
  }
  return hands;
}

}  // namespace polyrate
