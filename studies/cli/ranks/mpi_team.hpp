#pragma once

#ifdef POLYRATE_WITH_MPI

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include <mpi.h>

#include "core/parallel/team.hpp"

namespace polyrate {

/// Asks until the answer is yes. MPI's own waits would keep a core from the ranks that work.
void poll_until(const std::function<bool()>& done);

/// MPI_Waitall() by polling.
void await(std::span<MPI_Request> requests);

/// Each call starts with a roll call, at which a rank that has failed says so. The others then
/// throw its message, where they would have waited for it for ever.
class MpiTeam final : public Team {
 public:
  /// Consecutive ranks of the job, `size` of them. Every rank must call it.
  explicit MpiTeam(int size);
  ~MpiTeam() override;
  MpiTeam(const MpiTeam&) = delete;
  MpiTeam& operator=(const MpiTeam&) = delete;

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int size() const override { return size_; }
  [[nodiscard]] std::vector<double> gather(std::span<const double> values) const override;
  void exchange(std::span<Parcel> parcels) const override;
  [[nodiscard]] int communicator() const override { return MPI_Comm_c2f(for_libraries_); }

  /// As Peers::conclude().
  [[nodiscard]] std::string conclude(const std::string& failure);

 private:
  using Clock = std::chrono::steady_clock;

  /// Sets failure_ if any rank has one.
  void call_roll(const std::string& own_failure) const;
  /// @throws SolveError if any rank has failed
  void require_all_well() const;

  MPI_Comm own_ = MPI_COMM_NULL;
  MPI_Comm for_libraries_ = MPI_COMM_NULL;
  int rank_ = 0;
  int size_ = 1;
  int first_in_job_ = 0;
  mutable std::optional<std::string> failure_;      ///< of the step under way, once all know of it
  mutable std::optional<Clock::time_point> begun_;  ///< the step's first roll call
};

}  // namespace polyrate

#endif
