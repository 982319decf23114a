#pragma once

#include <functional>
#include <span>
#include <vector>

namespace polyrate {

/// Work that one thread takes from start to end, with help from idle ones.
struct Job {
  double seconds = 0;
  double bytes = 0;
  std::function<void()> run;
};

/// Runs the jobs, longest first, at most `threads` at a time and together within `memory` bytes.
/// A job that exceeds the budget by itself runs alone.
void run_jobs(std::vector<Job> jobs, int threads, double memory);

/// The same for jobs that several processes share. Whenever a thread is free, `draw` gives the
/// index of the next job for this one, until that is past the last.
void run_drawn_jobs(std::vector<Job> jobs, const std::function<int()>& draw, int threads,
                    double memory);

/// Deals items of these costs into `count` hands of about equal cost, the same way every time.
/// @return the hand of each item
[[nodiscard]] std::vector<int> deal(std::span<const double> costs, int count);

}  // namespace polyrate
