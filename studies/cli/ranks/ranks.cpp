#include "studies/cli/ranks/ranks.hpp"

#include <array>
#include <chrono>
#include <cstring>
#include <exception>
#include <future>

#include <fmt/format.h>

#include "core/linear/choice.hpp"
#include "studies/cli/complain.hpp"
#include "studies/cli/ranks/metis.hpp"
#include "studies/cli/ranks/mpi_peers.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/solvers/command/process/launcher.hpp"

namespace polyrate {

Ranks::Ranks(Joining joining) {
  // Starting MPI takes longer than most runs, so it is only done under a launcher.
  const int expected = launched_ranks().value_or(1);
  if (joining == Joining::never || expected == 1) return;
  if (is_child_of_a_rank()) {
    complain(
        "warning: an MPI program has started this run, so it works alone. Add --no-mpi to "
        "say so.");
    return;
  }
  if (const auto obstacle = join(expected); obstacle && joining == Joining::required) {
    throw InputError(*obstacle + " Or give each process its own --shard, or add --no-mpi.");
  }
}

std::optional<std::string> Ranks::difference(const std::vector<Term>& terms) const {
  for (const Term& term : terms) {
    const std::string own = Fingerprint().add(term.value).hex();
    const std::string all = exchange(own);
    for (int rank = 1; rank < share_.count; ++rank) {
      if (all.compare(rank * own.size(), own.size(), all, 0, own.size()) == 0) continue;
      return fmt::format("ranks 0 and {} differ in {}", rank, term.name);
    }
  }
  return std::nullopt;
}

void Ranks::meet() const {
  if (joined_) static_cast<void>(exchange("."));
}

double Ranks::least(double value) const {
  std::string own(sizeof value, '\0');
  std::memcpy(own.data(), &value, sizeof value);
  const std::string all = exchange(own);
  for (std::size_t start = 0; start < all.size(); start += sizeof value) {
    double theirs = 0;
    std::memcpy(&theirs, &all[start], sizeof theirs);
    value = std::min(value, theirs);
  }
  return value;
}

void Ranks::require_teams_of(int size) const {
  if (size == 1) return;
  const Location option{"--ranks-per-case"};
  if (!multigrid_installed() || !metis_partitioner()) {
    throw InputError(option,
                     "splitting a case needs MPI, hypre and METIS, and this polyrate lacks "
                     "at least one. Run 'make multigrid' in its source folder, which "
                     "installs libopenmpi-dev, libhypre-dev and libmetis-dev and builds again.");
  }
  if (share_.count == 1) {
    throw InputError(option, fmt::format("this process works alone. Start it with 'mpirun -np {} "
                                         "polyrate run ...', and without --no-mpi.",
                                         size));
  }
  if (share_.count % size != 0) {
    throw InputError(option,
                     fmt::format("the job's {} ranks cannot form teams of {}. Give a number "
                                 "that divides {}, or start a multiple of {} ranks.",
                                 share_.count, size, share_.count, size));
  }
}

#ifdef POLYRATE_WITH_MPI

std::optional<std::string> Ranks::join(int expected) {
  // MPI waits for ever for ranks that are not polyrate, and has no time limit to set.
  std::promise<void> joined;
  const auto hint = std::async(std::launch::async, [done = joined.get_future()] {
    if (done.wait_for(std::chrono::seconds(10)) == std::future_status::ready) return;
    complain("Waiting for the other MPI ranks. If they do not all run polyrate, add --no-mpi.");
  });
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_MULTIPLE, &provided);
  joined_ = true;
  MPI_Comm_rank(MPI_COMM_WORLD, &share_.index);
  MPI_Comm_size(MPI_COMM_WORLD, &share_.count);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &on_this_machine_);
  MPI_Comm_rank(machine, &place_on_machine_);
  MPI_Comm_free(&machine);
  joined.set_value();
  const bool reached = share_.count > 1 || expected == 0;
  if (reached && (provided == MPI_THREAD_MULTIPLE || share_.count == 1)) return std::nullopt;

  std::string library(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(library.data(), &length);
  MPI_Finalize();
  joined_ = false;
  share_ = {};
  if (reached) return "this MPI serves only one thread, and polyrate needs MPI_THREAD_MULTIPLE.";
  return fmt::format(
      "the launcher has started {} ranks, but it belongs to another MPI, so each would do all the "
      "work. Use the mpirun of {}.",
      expected, library.substr(0, library.find_first_of({',', '\n', '\0'})));
}

Ranks::~Ranks() {
  // After an error the others may be waiting for us. Leaving unfinalised makes mpirun end them.
  if (joined_ && std::uncaught_exceptions() == 0) MPI_Finalize();
}

std::string Ranks::exchange(const std::string& own) const {
  if (!joined_) return own;
  std::string all(own.size() * share_.count, '\0');
  const int size = static_cast<int>(own.size());
  std::array<MPI_Request, 1> request{};
  MPI_Iallgather(own.data(), size, MPI_CHAR, all.data(), size, MPI_CHAR, MPI_COMM_WORLD,
                 request.data());
  await(request);
  return all;
}

std::unique_ptr<Peers> Ranks::peers(int team_size) const {
  if (share_.count == 1) return nullptr;
  return std::make_unique<MpiPeers>(share_.count, team_size, place_on_machine_ == 0);
}

#else

std::optional<std::string> Ranks::join(int /*expected*/) {
  return "this polyrate was built without MPI, so every rank would do all the work. Install "
         "libopenmpi-dev and build again.";
}

Ranks::~Ranks() = default;

std::string Ranks::exchange(const std::string& own) const {
  return own;
}

std::unique_ptr<Peers> Ranks::peers(int /*team_size*/) const {
  return nullptr;
}

#endif

}  // namespace polyrate
