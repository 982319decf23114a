#pragma once

#include <atomic>
#include <stdexcept>

namespace polyrate {

/// Work was given up because its caller asked for that.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("the run was interrupted") {}
};

/// Any thread may set it, to stop the work that watches it.
using StopFlag = std::atomic<bool>;

/// While it lives, this thread watches a flag, and so do the parallel loops and jobs that it
/// starts.
class StopScope {
 public:
  /// @param flag must outlive the scope; null for none
  explicit StopScope(const StopFlag* flag);
  ~StopScope();
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;

  /// The flag that this thread watches, or null.
  [[nodiscard]] static const StopFlag* current();

 private:
  const StopFlag* before_;
};

[[nodiscard]] bool is_interrupted();

/// @throws Interrupted if this thread's flag is set
void throw_if_interrupted();

}  // namespace polyrate
