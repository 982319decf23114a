#include "core/parallel/parallel_for.hpp"

#include <atomic>
#include <exception>
#include <mutex>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "core/parallel/interruption.hpp"

namespace polyrate {

void parallel_for(int count, const std::function<void(int)>& body) {
  throw_if_interrupted();
  if (count == 1) {
    body(0);
    return;
  }
  std::mutex mutex;
  std::atomic<int> first_failed = count;
  std::exception_ptr failure;
  const StopFlag* stop = StopScope::current();
  // Isolated, so that a thread waiting here never takes up a whole other case.
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(0, count, [&](int i) {
      if (i > first_failed) return;
      try {
        const StopScope scope(stop);
        throw_if_interrupted();
        body(i);
      } catch (...) {
        const std::lock_guard lock(mutex);
        if (i < first_failed) {
          first_failed = i;
          failure = std::current_exception();
        }
      }
    });
  });
  if (failure) std::rethrow_exception(failure);
}

}  // namespace polyrate
