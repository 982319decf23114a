#pragma once

#include <chrono>
#include <functional>
#include <vector>

#include <sys/types.h>

namespace polyrate {

/// A small process between us and an outside program. It adopts whatever the program orphans, and
/// ends all of them when the program ends, when it is told to, or when we die, even of SIGKILL:
/// first with SIGTERM, and two seconds later with SIGKILL. We need no signal handler for that, so
/// a host's own stay as they are. Use it from one thread.
class Keeper {
 public:
  /// Starts the program as the leader of a process group, sets its id and returns 0, or returns
  /// the number of the error. It runs in the keeper, so it must not allocate, lock or throw.
  using Spawn = std::function<int(pid_t&)>;

  /// @param held a descriptor to keep open for as long as any of the processes lives, or -1
  Keeper(Spawn spawn, int held);
  Keeper(const Keeper&) = delete;
  Keeper& operator=(const Keeper&) = delete;
  ~Keeper() { finish(); }

  /// The number of the error that kept the program from starting, or 0.
  [[nodiscard]] int start_error() const { return start_error_; }

  /// Returns whether the program has ended, after waiting for that no longer than `patience`.
  [[nodiscard]] bool wait_for(std::chrono::milliseconds patience) const;

  /// Ends all that is left.
  /// @return the program's status as waitpid() gives it, or -1 if it had not ended by itself
  int finish();

 private:
  /// The whole life of the keeper.
  void keep() const;

  Spawn spawn_;
  int held_;
  std::vector<char> stack_;
  int our_end_ = -1;  ///< of a socket, whose closing tells the keeper to end everything
  int its_end_ = -1;
  pid_t id_ = -1;
  int start_error_ = 0;
};

}  // namespace polyrate
