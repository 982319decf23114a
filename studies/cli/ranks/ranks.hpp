#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "studies/run/ranks/peers.hpp"
#include "studies/run/run.hpp"

namespace polyrate {

/// This process among those that mpirun started; without mpirun, the only one.
class Ranks {
 public:
  /// What to do under a launcher.
  enum class Joining {
    required,  ///< refuse to run if the other ranks cannot be reached
    optional,  ///< then work alone
    never,
  };

  /// Something that all ranks must have alike.
  struct Term {
    std::string name;  ///< as in "ranks 0 and 1 differ in <name>"
    std::string value;
  };

  /// @throws InputError if joining is required, but this build has no MPI or not the launcher's
  explicit Ranks(Joining joining);
  ~Ranks();
  Ranks(const Ranks&) = delete;
  Ranks& operator=(const Ranks&) = delete;

  [[nodiscard]] Share share() const { return share_; }
  [[nodiscard]] bool is_first() const { return share_.index == 0; }
  [[nodiscard]] int on_this_machine() const { return on_this_machine_; }

  /// The first difference between the ranks, if any; all get the same answer. All ranks must call
  /// it, with the same names, and none returns before all have.
  [[nodiscard]] std::optional<std::string> difference(const std::vector<Term>& terms) const;

  /// Returns once all ranks have called it.
  void meet() const;

  /// The least of the ranks' values. All ranks must call it.
  [[nodiscard]] double least(double value) const;

  /// The ranks in teams of this size; null for a process that works alone. All ranks must call it.
  /// @pre require_teams_of() has accepted the size, and this outlives the result
  [[nodiscard]] std::unique_ptr<Peers> peers(int team_size) const;

  /// @throws InputError if the ranks cannot form teams of this size, or a team cannot split a case
  void require_teams_of(int size) const;

 private:
  /// Starts MPI, and returns why it does not reach the `expected` ranks, if it does not.
  std::optional<std::string> join(int expected);

  /// Every rank's text, one after another. They must be equally long.
  [[nodiscard]] std::string exchange(const std::string& own) const;

  bool joined_ = false;
  Share share_;
  int on_this_machine_ = 1;
  int place_on_machine_ = 0;
};

}  // namespace polyrate
