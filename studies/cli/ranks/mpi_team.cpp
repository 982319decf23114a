#include "studies/cli/ranks/mpi_team.hpp"

#ifdef POLYRATE_WITH_MPI

#include <algorithm>
#include <array>
#include <numeric>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/gate/gate.hpp"
#include "studies/cli/complain.hpp"

namespace polyrate {
namespace {

using namespace std::chrono_literals;

bool have_ended(std::span<MPI_Request> requests) {
  int ended = 0;
  MPI_Testall(static_cast<int>(requests.size()), requests.data(), &ended, MPI_STATUSES_IGNORE);
  return ended != 0;
}

}  // namespace

void poll_until(const std::function<bool()>& done) {
  const auto start = std::chrono::steady_clock::now();
  while (!done()) {
    // A nap of a sixteenth of the wait so far can add no more than that to it.
    const std::chrono::nanoseconds nap = (std::chrono::steady_clock::now() - start) / 16;
    if (nap < 20us) {
      std::this_thread::yield();
    } else {
      std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(nap, 2ms));
    }
  }
}

void await(std::span<MPI_Request> requests) {
  poll_until([&] { return have_ended(requests); });
}

MpiTeam::MpiTeam(int size) : size_(size) {
  int in_job = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &in_job);
  rank_ = in_job % size;
  first_in_job_ = in_job - rank_;
  MPI_Comm_split(MPI_COMM_WORLD, first_in_job_, rank_, &own_);
  MPI_Comm_dup(own_, &for_libraries_);
}

MpiTeam::~MpiTeam() {
  // Freeing is collective, and after an error the others would not join in.
  if (std::uncaught_exceptions() > 0) return;
  MPI_Comm_free(&for_libraries_);
  MPI_Comm_free(&own_);
}

void MpiTeam::call_roll(const std::string& own_failure) const {
  const Clock::time_point now = Clock::now();
  if (!begun_) begun_ = now;
  // The others may be inside a library that waits for this rank and calls no roll.
  const Clock::time_point limit = now + 120s + 20 * (now - *begun_);

  // The least rank that has failed, and the least that has not.
  std::array<int, 2> least{size_, size_};
  least[own_failure.empty() ? 1 : 0] = rank_;
  std::array<MPI_Request, 1> request{};
  MPI_Iallreduce(MPI_IN_PLACE, least.data(), 2, MPI_INT, MPI_MIN, own_, request.data());
  poll_until([&] {
    if (have_ended(request)) return true;
    if (own_failure.empty() || Clock::now() < limit) return false;
    complain(fmt::format("on rank {}: {}\nIts team does not answer, so the job ends here.",
                         first_in_job_ + rank_, own_failure));
    return MPI_Abort(MPI_COMM_WORLD, static_cast<int>(ExitStatus::solve_failed)) == MPI_SUCCESS;
  });
  const auto [failed, well] = least;
  if (failed == size_) return;

  std::string text = own_failure;
  int length = static_cast<int>(text.size());
  MPI_Bcast(&length, 1, MPI_INT, failed, own_);
  text.resize(length);
  MPI_Bcast(text.data(), length, MPI_CHAR, failed, own_);
  failure_ = well == size_ ? text : fmt::format("on rank {}: {}", first_in_job_ + failed, text);
}

void MpiTeam::require_all_well() const {
  if (!failure_) call_roll("");
  if (failure_) throw SolveError(*failure_);
}

std::string MpiTeam::conclude(const std::string& failure) {
  if (!failure_) call_roll(failure);
  begun_.reset();
  return std::exchange(failure_, std::nullopt).value_or("");
}

std::vector<double> MpiTeam::gather(std::span<const double> values) const {
  std::vector<int> counts(size_);
  std::vector<int> starts(size_);
  std::array<MPI_Request, 1> request{};
  const int count = static_cast<int>(values.size());
  require_all_well();
  MPI_Iallgather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, own_, request.data());
  await(request);
  std::exclusive_scan(counts.begin(), counts.end(), starts.begin(), 0);
  std::vector<double> all(starts.back() + counts.back());
  if (all.empty()) return all;
  MPI_Iallgatherv(values.data(), count, MPI_DOUBLE, all.data(), counts.data(), starts.data(),
                  MPI_DOUBLE, own_, request.data());
  await(request);
  return all;
}

void MpiTeam::exchange(std::span<Parcel> parcels) const {
  const std::vector<Parcel> sent(parcels.begin(), parcels.end());
  std::vector<MPI_Request> requests(2 * sent.size());
  require_all_well();
  for (std::size_t i = 0; i < sent.size(); ++i) {
    const int count = static_cast<int>(sent[i].values.size());
    MPI_Irecv(parcels[i].values.data(), count, MPI_DOUBLE, sent[i].rank, 0, own_, &requests[2 * i]);
    MPI_Isend(sent[i].values.data(), count, MPI_DOUBLE, sent[i].rank, 0, own_,
              &requests[2 * i + 1]);
  }
  await(requests);
}

}  // namespace polyrate

#endif
