#include "studies/cli/ranks.hpp"

#include <algorithm>
#include <cstdlib>
#include <exception>

#include <fmt/core.h>

#ifdef POLYRATE_WITH_MPI
#include <mpi.h>
#endif

namespace polyrate {
namespace {

/// Starting MPI takes longer than most runs, so it is only done under a launcher.
bool under_launcher() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(name)) return std::string_view(size) != "1";
  }
  return std::getenv("PMIX_RANK") != nullptr;
}

}  // namespace

#ifdef POLYRATE_WITH_MPI

Ranks::Ranks() {
  if (!under_launcher()) return;
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &share_.index);
  MPI_Comm_size(MPI_COMM_WORLD, &share_.count);
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Comm_size(machine, &on_this_machine_);
  MPI_Comm_free(&machine);
}

Ranks::~Ranks() {
  // After an error the others may be waiting for us. Leaving unfinalised makes mpirun end them.
  if (under_launcher() && std::uncaught_exceptions() == 0) MPI_Finalize();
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

Ranks::Ranks() {
  if (under_launcher()) {
    throw InputError(
        "this polyrate was built without MPI, so every rank would do all the work. Install "
        "libopenmpi-dev and build again, or use --shard.");
  }
}

Ranks::~Ranks() = default;

CaseResults Ranks::gather(CaseResults own) const {
  return own;
}

#endif

}  // namespace polyrate
