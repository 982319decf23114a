#include "studies/python/binding/caller.hpp"

#include <chrono>
#include <thread>

#include "studies/python/binding/values.hpp"

namespace polyrate::python {

void Caller::await(const std::function<void()>& work) {
  std::exception_ptr thrown;
  std::thread worker([&] {
    try {
      const StopScope scope(&stop_);
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    ended_ = true;
    changed_.notify_one();
  });
  for (bool ended = false; !ended;) {
    std::deque<std::packaged_task<void()>> tasks;
    {
      const py::gil_scoped_release released;
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, std::chrono::milliseconds(50),
                        [&] { return ended_ || !tasks_.empty(); });
      tasks.swap(tasks_);
      ended = ended_;
    }
    if (PyErr_CheckSignals() != 0) {
      raised_ = std::make_exception_ptr(py::error_already_set());
      stop_ = true;
    }
    for (auto& task : tasks) task();
  }
  worker.join();
  if (raised_) std::rethrow_exception(raised_);
  if (thrown) std::rethrow_exception(thrown);
}

void Caller::call(const std::function<void()>& task) {
  std::packaged_task<void()> guarded([&] {
    try {
      if (!stop_) task();
    } catch (const py::error_already_set&) {
      raised_ = std::current_exception();
      stop_ = true;
    }
    if (stop_) throw Interrupted();
  });
  std::future<void> done = guarded.get_future();
  {
    const std::lock_guard lock(mutex_);
    tasks_.push_back(std::move(guarded));
    changed_.notify_one();
  }
  done.get();
}

void Caller::tell(const std::function<void()>& task) noexcept {
  try {
    call(task);
  } catch (...) {
    // If Python raised, the work has been told to stop.
  }
}

}  // namespace polyrate::python
