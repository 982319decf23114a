#pragma once

namespace polyrate {

/// Surrounds calls into CHOLMOD or the BLAS. While it lives they stay on the calling thread, so
/// that their numbers never depend on the threads; afterwards the host has its own settings back.
/// It may wait for other scopes to end, so it must not nest or hold parallel work.
class BlasScope {
 public:
  /// @throws std::bad_alloc if the address space has no room for the BLAS's buffers
  BlasScope();
  ~BlasScope();
  BlasScope(const BlasScope&) = delete;
  BlasScope& operator=(const BlasScope&) = delete;

 private:
  int openmp_threads_ = 0;
  int openmp_levels_ = 0;
};

/// Sets the BLAS's buffers aside now, if there is room. The first scope would, but other threads
/// could then take the room between the test and the mapping. Call it before they start.
void prepare_blas();

/// The address space that will be set aside for the BLAS, in bytes. It is 0 once that
/// is done, and without a limit such as `ulimit -v`.
[[nodiscard]] double blas_bytes_to_come();

}  // namespace polyrate
