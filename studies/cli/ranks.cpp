#include "studies/cli/ranks.hpp"

#include <chrono>
#include <exception>
#include <future>

#include <fmt/format.h>

#ifdef POLYRATE_WITH_MPI
#include <mpi.h>
#endif

#include "studies/cli/complain.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/solvers/command/launcher.hpp"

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

#ifdef POLYRATE_WITH_MPI

std::optional<std::string> Ranks::join(int expected) {
  // MPI waits for ever for ranks that are not polyrate, and has no time limit to set.
  std::promise<void> joined;
  const auto hint = std::async(std::launch::async, [done = joined.get_future()] {
    if (done.wait_for(std::chrono::seconds(10)) == std::future_status::ready) return;
    complain("Waiting for the other MPI ranks. If they do not all run polyrate, add --no-mpi.");
  });
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  joined_ = true;
  MPI_Comm_rank(MPI_COMM_WORLD, &share_.index);
  MPI_Comm_size(MPI_COMM_WORLD, &share_.count);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &on_this_machine_);
  MPI_Comm_free(&machine);
  joined.set_value();
  if (share_.count > 1 || expected == 0) return std::nullopt;

  std::string library(MPI_MAX_LIBRARY_VERSION_STRING, '\0');
  int length = 0;
  MPI_Get_library_version(library.data(), &length);
  MPI_Finalize();
  joined_ = false;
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
  MPI_Allgather(own.data(), size, MPI_CHAR, all.data(), size, MPI_CHAR, MPI_COMM_WORLD);
  return all;
}

CaseResults Ranks::gather(CaseResults own) const {
  if (!is_first()) {
    // A message for each case keeps every size within an int; an empty one ends them.
    for (auto& [index, result] : own) {
      const std::string bytes = serialize({{index, std::move(result)}});
      MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_CHAR, 0, 0, MPI_COMM_WORLD);
    }
    MPI_Send(nullptr, 0, MPI_CHAR, 0, 0, MPI_COMM_WORLD);
    return {};
  }
  for (int working = share_.count - 1; working > 0;) {
    MPI_Status status;
    MPI_Probe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status);
    int size = 0;
    MPI_Get_count(&status, MPI_CHAR, &size);
    std::string bytes(size, '\0');
    MPI_Recv(bytes.data(), size, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    if (size == 0) {
      --working;
    } else if (auto theirs = deserialize(bytes)) {
      own.merge(*theirs);
    } else {
      throw SolveError(fmt::format("rank {} runs another build of polyrate", status.MPI_SOURCE));
    }
  }
  return own;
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

CaseResults Ranks::gather(CaseResults own) const {
  return own;
}

#endif

}  // namespace polyrate
