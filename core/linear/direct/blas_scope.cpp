#include "core/linear/direct/blas_scope.hpp"

#include <algorithm>
#include <condition_variable>
#include <limits>
#include <mutex>
#include <new>
#include <vector>

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "core/parallel/threads.hpp"

extern "C" {
int openblas_get_parallel();
int openblas_get_num_threads();
void openblas_set_num_threads(int count);
}

namespace polyrate {
namespace {

/// The builds of OpenBLAS, as openblas_get_parallel() numbers them.
enum class BlasBuild { serial, pthreads, openmp };

BlasBuild blas_build() {
  return static_cast<BlasBuild>(openblas_get_parallel());
}

/// Null if no loaded library has it.
template <class Function>
Function* loaded(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

/// Sets a number of OpenMP's, which belongs to the calling thread. It is looked up, as it must be
/// that of the OpenMP that CHOLMOD was built with.
struct OpenMpSetting {
  int (*get)();
  void (*set)(int);

  /// Returns the value before.
  int exchange(int value) const {  // NOLINT(modernize-use-nodiscard)
    if (get == nullptr || set == nullptr) return value;
    const int before = get();
    set(value);
    return before;
  }
};

const OpenMpSetting& openmp_threads() {
  static const OpenMpSetting setting{loaded<int()>("omp_get_max_threads"),
                                     loaded<void(int)>("omp_set_num_threads")};
  return setting;
}

const OpenMpSetting& openmp_levels() {
  static const OpenMpSetting setting{loaded<int()>("omp_get_max_active_levels"),
                                     loaded<void(int)>("omp_set_max_active_levels")};
  return setting;
}

/// OpenBLAS maps one of these for each call that runs beside others, and keeps it.
constexpr std::size_t blas_buffer_bytes = std::size_t{129} << 20;

/// The buffers that a limit on the address space affords: an eighth of it. 0 without a limit.
int affordable_buffers() {
  rlim_t least = RLIM_INFINITY;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0) least = std::min(least, limit.rlim_cur);
  }
  if (least == RLIM_INFINITY) return 0;
  constexpr int most_in_its_table = 48;
  const int useful =
      blas_build() == BlasBuild::serial ? 1 : std::min(core_count(), most_in_its_table);
  return static_cast<int>(std::clamp<rlim_t>(least / 8 / blas_buffer_bytes, 1, useful));
}

/// OpenBLAS retries a buffer that it cannot map for ever, so under a limit it is made to map them
/// all at the start, where we can see that they fit. No public function does that.
void map_buffers(int count) {
  auto* const take = loaded<void*(int)>("blas_memory_alloc");
  auto* const give_back = loaded<void(void*)>("blas_memory_free");
  if (count == 0 || take == nullptr || give_back == nullptr) return;
  std::vector<void*> buffers(count);
  // With room to spare, for what other threads allocate meanwhile.
  const std::size_t bytes = count * blas_buffer_bytes + blas_buffer_bytes / 4;
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (trial == MAP_FAILED) throw std::bad_alloc();
  munmap(trial, bytes);
  for (void*& buffer : buffers) buffer = take(0);
  for (void* buffer : buffers) give_back(buffer);
}

/// What the scopes of all threads share.
struct BlasUsers {
  std::mutex mutex;
  std::condition_variable one_left;
  int count = 0;
  int most = 0;  ///< at once; 0 before the first
  int host_threads = 1;
};

BlasUsers& blas_users() {
  static BlasUsers users;
  return users;
}

}  // namespace

BlasScope::BlasScope() {
  BlasUsers& users = blas_users();
  std::unique_lock lock(users.mutex);
  if (users.most == 0) {
    const int buffers = affordable_buffers();
    map_buffers(buffers);
    // The serial build need not be safe to call from two threads.
    const bool alone = blas_build() == BlasBuild::serial;
    users.most = alone ? 1 : buffers > 0 ? buffers : std::numeric_limits<int>::max();
  }
  users.one_left.wait(lock, [&] { return users.count < users.most; });
  // The pthreads build has one count for the process; the OpenMP build follows each thread's own.
  if (users.count++ == 0 && blas_build() == BlasBuild::pthreads) {
    users.host_threads = openblas_get_num_threads();
    openblas_set_num_threads(1);
  }
  openmp_threads_ = openmp_threads().exchange(1);
  openmp_levels_ = openmp_levels().exchange(0);
}

BlasScope::~BlasScope() {
  openmp_levels().exchange(openmp_levels_);
  openmp_threads().exchange(openmp_threads_);
  BlasUsers& users = blas_users();
  const std::lock_guard lock(users.mutex);
  if (--users.count == 0 && blas_build() == BlasBuild::pthreads) {
    openblas_set_num_threads(users.host_threads);
  }
  users.one_left.notify_one();
}

void prepare_blas() {
  if (blas_bytes_to_come() == 0) return;
  try {
    const BlasScope first;
  } catch (const std::bad_alloc&) {
    return;  // only a case that needs the BLAS has to fail
  }
}

double blas_bytes_to_come() {
  BlasUsers& users = blas_users();
  const std::lock_guard lock(users.mutex);
  return users.most > 0 ? 0 : static_cast<double>(affordable_buffers() * blas_buffer_bytes);
}

}  // namespace polyrate
