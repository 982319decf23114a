// Replacements for parts of the runtime, for the whole process. They belong to the program alone:
// the library must leave its users' OpenMP, BLAS and allocator as they are.

#include <dlfcn.h>
#include <sys/resource.h>

namespace {

thread_local void* spare_blas_buffer = nullptr;

bool address_space_is_limited() {
  rlimit all{};
  rlimit data{};
  getrlimit(RLIMIT_AS, &all);
  getrlimit(RLIMIT_DATA, &data);
  return all.rlim_cur != RLIM_INFINITY || data.rlim_cur != RLIM_INFINITY;
}

template <class Function>
Function* original(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

extern "C" {

/// CHOLMOD opens several OpenMP regions for each supernode. Even on one thread each costs a system
/// call, and together they take as long as the factorisation. We run them in place, which is right
/// only for a region that asks how large its team is: BlasScope keeps OpenBLAS from opening any.
void GOMP_parallel(void (*region)(void*), void* data, unsigned /*threads*/, unsigned /*flags*/) {
  region(data);
}

/// OpenBLAS would start a thread for each core as it loads, and each would spin for a tenth of a
/// second. Unlike the environment variable that this stands for, outside programs do not inherit
/// it.
int openblas_num_threads_env() {
  return 1;
}

/// Likewise for its OpenMP build, which would map 128 MiB for each core, or spin if it could not.
int openblas_omp_num_threads_env() {
  return 1;
}

/// OpenBLAS takes a buffer under one global lock for every call, however small, so cases on
/// different threads would queue for it. Each thread keeps the buffer that it last gave back,
/// unless the address space is limited: BlasScope then shares out a fixed number of them.
void* blas_memory_alloc(int position) {
  static auto* const allocate = original<void*(int)>("blas_memory_alloc");
  void* buffer = spare_blas_buffer != nullptr ? spare_blas_buffer : allocate(position);
  spare_blas_buffer = nullptr;
  return buffer;
}

void blas_memory_free(void* buffer) {
  static auto* const release = original<void(void*)>("blas_memory_free");
  static const bool may_keep = !address_space_is_limited();
  if (!may_keep) return release(buffer);
  if (spare_blas_buffer != nullptr) release(spare_blas_buffer);
  spare_blas_buffer = buffer;
}

/// For jemalloc, if it is linked: huge pages, and large blocks kept for the next case. A page
/// fault for every 4 kB would cost as much as a small solve.
const char* malloc_conf = "thp:always,oversize_threshold:0,dirty_decay_ms:2000";
}

namespace {

/// jemalloc maps ever larger ranges and never unmaps them, which under `ulimit -v` would leave
/// less than the budget counts on.
void spare_address_space() {
  if (address_space_is_limited()) malloc_conf = "retain:false";
}

// It reads its options at the first allocation, which comes before any constructor of ours.
[[gnu::section(".preinit_array"),
  gnu::used]] void (*const before_libraries)() = spare_address_space;

}  // namespace
