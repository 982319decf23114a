#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>

#include "core/parallel/interruption.hpp"

namespace polyrate::python {

/// The Python thread that asked for some long work. The work runs on a thread of its own, while
/// this one waits without the GIL, heeds Ctrl-C, and runs whatever needs Python. So a user's solver
/// is only ever called on the user's thread, as MPI and PETSc need.
class Caller {
 public:
  /// Returns once the work has ended, in whatever way.
  /// @pre the GIL is held
  /// @throws what Python raised meanwhile, which stops the work; else what the work threw
  void await(const std::function<void()>& work);

  /// For the work's threads: runs `task` on the caller's thread with the GIL, and waits for it.
  /// @throws Interrupted if Python raises, now or before; else what the task threw
  void call(const std::function<void()>& task);

  /// The same for a place that must not throw.
  void tell(const std::function<void()>& task) noexcept;

 private:
  StopFlag stop_ = false;
  std::exception_ptr raised_;  ///< only the caller's thread touches it

  std::mutex mutex_;  ///< guards the rest
  std::condition_variable changed_;
  std::deque<std::packaged_task<void()>> tasks_;
  bool ended_ = false;
};

}  // namespace polyrate::python
