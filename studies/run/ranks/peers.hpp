#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/mesh/parts/partition.hpp"

namespace polyrate {

/// The processes that solve one run together. They form teams of equal size, and each team can
/// split a case.
class Peers {
 public:
  virtual ~Peers() = default;

  [[nodiscard]] virtual const Team& everyone() const = 0;
  /// This process's own team.
  [[nodiscard]] virtual const Division& division() const = 0;
  [[nodiscard]] virtual bool is_first_on_its_machine() const = 0;

  /// Ends a step that the team has taken together. Once one member has called it with a failure,
  /// the calls that the others make on the team throw. All must call it.
  /// @param failure this process's; empty if it had none
  /// @return the first that any had, the same for all
  [[nodiscard]] virtual std::string conclude(const std::string& failure) = 0;

  /// Names a new pile of the numbers 0, 1, 2 and so on. Everyone must call it, in the same order.
  [[nodiscard]] virtual int new_pile() = 0;
  /// Takes the least number that no process has taken yet. Thread-safe.
  [[nodiscard]] virtual int draw(int pile) = 0;

  /// Returns once the first process has heard that this case is finished. Thread-safe.
  virtual void announce(int index) = 0;
  /// While the result lives, the first process gives what it hears to `listener`, on one thread.
  [[nodiscard]] virtual std::shared_ptr<void> listen(std::function<void(int)> listener) = 0;
};

}  // namespace polyrate
