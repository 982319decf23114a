#include "core/parallel/threads.hpp"

#include <algorithm>
#include <fstream>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <unistd.h>

#include "core/parallel/control_group.hpp"

namespace polyrate {

int core_count(int processes) {
  static const double machine = std::min(static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN)),
                                         std::ceil(group_allowance().cores));
  return std::clamp(static_cast<int>(machine) / processes, 1, tbb::info::default_concurrency());
}

bool is_bound_to_one_core(int processes) {
  bool paired = false;
  std::ifstream("/sys/devices/system/cpu/smt/active") >> paired;
  const long own = tbb::info::default_concurrency();
  return own <= (paired ? 2 : 1) && own * processes < sysconf(_SC_NPROCESSORS_ONLN);
}

std::shared_ptr<void> limit_threads(int count) {
  return std::make_shared<tbb::global_control>(tbb::global_control::max_allowed_parallelism, count);
}

}  // namespace polyrate
