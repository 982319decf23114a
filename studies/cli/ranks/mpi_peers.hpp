#pragma once

#ifdef POLYRATE_WITH_MPI

#include <mutex>
#include <thread>

#include "studies/cli/ranks/mpi_team.hpp"
#include "studies/run/ranks/peers.hpp"

namespace polyrate {

/// The first rank keeps the piles. A thread that mostly sleeps answers for it, so that it can
/// solve cases like the others.
class MpiPeers final : public Peers {
 public:
  /// Every rank must call it.
  /// @pre MPI serves several threads, and `team_size` divides `ranks`
  MpiPeers(int ranks, int team_size, bool first_on_machine);
  ~MpiPeers() override;
  MpiPeers(const MpiPeers&) = delete;
  MpiPeers& operator=(const MpiPeers&) = delete;

  [[nodiscard]] const Team& everyone() const override { return everyone_; }
  [[nodiscard]] const Division& division() const override { return division_; }
  [[nodiscard]] bool is_first_on_its_machine() const override { return first_on_machine_; }
  [[nodiscard]] std::string conclude(const std::string& failure) override {
    return team_.conclude(failure);
  }
  [[nodiscard]] int new_pile() override { return piles_++; }
  [[nodiscard]] int draw(int pile) override { return ask(Question::draw, pile); }
  void announce(int index) override { ask(Question::announce, index); }
  [[nodiscard]] std::shared_ptr<void> listen(std::function<void(int)> listener) override;

 private:
  enum class Question { draw, announce };

  int ask(Question question, int subject);
  void answer_until(const std::stop_token& stop);

  MpiTeam everyone_;
  MpiTeam team_;
  Division division_;
  bool first_on_machine_;
  int piles_ = 0;
  MPI_Comm questions_ = MPI_COMM_NULL;
  std::mutex asking_;  ///< one question at a time, so that each gets its own answer
  std::mutex listening_;
  std::function<void(int)> listener_;
  std::jthread dealer_;
};

}  // namespace polyrate

#endif
