// Settings that replace parts of the runtime for the whole process. They belong to the program
// alone: the library must leave its users' OpenMP and allocator as they are.

extern "C" {

/// CHOLMOD opens several OpenMP regions for each supernode. Even on one thread each costs a system
/// call, which together take several times as long as the factorisation. We run them in place.
void GOMP_parallel(void (*region)(void*), void* data, unsigned /*threads*/, unsigned /*flags*/) {
  region(data);
}

/// For jemalloc, if it is linked: huge pages, and large blocks kept for the next case. A page
/// fault for every 4 kB would cost as much as a small solve.
const char* malloc_conf = "thp:always,oversize_threshold:0,dirty_decay_ms:1000";
}
