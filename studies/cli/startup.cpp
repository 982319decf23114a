// What the program must settle before its libraries start.

#include <sched.h>
#include <sys/resource.h>

/// jemalloc's options, if it is linked: huge pages, and large blocks kept for the next case.
extern "C" {
const char* malloc_conf = "thp:always,oversize_threshold:0,dirty_decay_ms:2000";
}

namespace {

cpu_set_t allowed_cores;
bool narrowed = false;

/// Under `ulimit -v`, two libraries would take more than the budget counts on. jemalloc never
/// unmaps a range. OpenBLAS maps 128 MiB for each core that it sees as it loads, and retries for
/// ever if it cannot, so it is shown one core.
void spare_address_space() {
  rlimit all{};
  rlimit data{};
  getrlimit(RLIMIT_AS, &all);
  getrlimit(RLIMIT_DATA, &data);
  if (all.rlim_cur == RLIM_INFINITY && data.rlim_cur == RLIM_INFINITY) return;
  malloc_conf = "retain:false";
  const int own = sched_getcpu();
  if (own < 0 || sched_getaffinity(0, sizeof allowed_cores, &allowed_cores) != 0) return;
  cpu_set_t one;
  CPU_ZERO(&one);
  CPU_SET(own, &one);
  narrowed = sched_setaffinity(0, sizeof one, &one) == 0;
}

[[gnu::section(".preinit_array"),
  gnu::used]] void (*const before_libraries)() = spare_address_space;

[[gnu::constructor(101)]] void after_libraries() {
  if (narrowed) sched_setaffinity(0, sizeof allowed_cores, &allowed_cores);
}

}  // namespace
