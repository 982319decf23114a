#include "core/parallel/threads.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>

namespace polyrate {

int core_count() {
  return tbb::info::default_concurrency();
}

std::shared_ptr<void> limit_threads(int count) {
  return std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
}

}  // namespace polyrate
