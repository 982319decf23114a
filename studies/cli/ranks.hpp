#pragma once

#include "studies/run/run.hpp"

namespace polyrate {

/// This process among those that mpirun started; without mpirun, the only one.
class Ranks {
 public:
  /// @throws InputError if mpirun started several copies of a build without MPI
  Ranks();
  ~Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  [[nodiscard]] Share share() const { return share_; }
  [[nodiscard]] bool is_first() const { return share_.index == 0; }
  [[nodiscard]] int on_this_machine() const { return on_this_machine_; }

  /// Every rank's results on the first rank, and nothing on the others. All ranks must call it.
  /// @throws SolveError if a rank runs another build
  [[nodiscard]] CaseResults gather(CaseResults own) const;

 private:
  Share share_;
  int on_this_machine_ = 1;
};

}  // namespace polyrate
