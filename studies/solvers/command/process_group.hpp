#pragma once

#include <atomic>
#include <functional>

#include <sys/types.h>

namespace polyrate {

/// Owns a child that leads its own process group. Such a group does not get the terminal's
/// signals, so it is killed here if SIGINT, SIGTERM, SIGHUP or SIGQUIT reaches us.
class ProcessGroup {
 public:
  /// @param spawn starts the leader and returns its id, or 0 if it could not; must not throw
  /// @throws SolveError if too many groups are running
  explicit ProcessGroup(const std::function<pid_t()>& spawn);
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup() { finish(); }

  [[nodiscard]] bool leader_has_ended() const;

  /// Kills what is left of the group.
  /// @return the leader's status as waitpid() gives it, or -1 if that is lost
  int finish();

 private:
  std::atomic<pid_t>* slot_ = nullptr;
  pid_t leader_ = 0;
};

}  // namespace polyrate
