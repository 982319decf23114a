#include "studies/solvers/command/process/launcher.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>

#include <unistd.h>

#include "studies/solvers/command/process/descendants.hpp"

namespace polyrate {
namespace {

/// Whether a variable, with its `=`, ties a process to a job. Users' own settings for MPI do not.
bool is_from_launcher(std::string_view variable) {
  // clang-format off
  constexpr std::array ties{
      "OMPI_COMM_WORLD_", "OMPI_APP_CTX_", "OMPI_NUM_APP_CTX=", "OMPI_UNIVERSE_SIZE=",
      "OMPI_WORLD_", "OMPI_ARGV=", "OMPI_COMMAND=", "OMPI_FILE_LOCATION=", "OMPI_FIRST_RANKS=",
      "OMPI_MCA_ess", "OMPI_MCA_orte_", "OMPI_MCA_pmix=", "OMPI_MCA_initial_wdir=",
      "OMPI_MCA_num_procs=", "OMPI_MCA_mpi_oversubscribe=", "ORTE_", "PRTE_LAUNCHED=",
      "PMI_", "PMIX_", "HYDI_", "MPI_LOCAL", "SLURM_STEP", "SLURM_PMI"};
  // clang-format on
  constexpr std::array settings{"PMIX_MCA_", "PMIX_INSTALL_PREFIX="};
  const auto starts = [&](std::string_view start) { return variable.starts_with(start); };
  return std::any_of(ties.begin(), ties.end(), starts) &&
         std::none_of(settings.begin(), settings.end(), starts);
}

template <class Test>
bool has_record(pid_t process, const char* file, char separator, const Test& test) {
  std::ifstream records("/proc/" + std::to_string(process) + "/" + file);
  for (std::string record; std::getline(records, record, separator);) {
    if (test(record)) return true;
  }
  return false;
}

}  // namespace

std::optional<int> launched_ranks() {
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
    if (const char* size = std::getenv(name)) return std::max(std::atoi(size), 0);
  }
  if (std::getenv("PMIX_RANK") != nullptr) return 0;
  return std::nullopt;
}

bool is_child_of_a_rank() {
  const auto is_our_rank = [](const std::string& variable) {
    const std::string name = variable.substr(0, variable.find('='));
    const char* own =
        name == "PMIX_ID" || name == "PMIX_NAMESPACE" || name == "PMI_FD" || name == "PMI_PORT"
            ? std::getenv(name.c_str())
            : nullptr;
    return own != nullptr && variable == name + "=" + own;
  };
  const auto is_mpi = [](const std::string& mapping) {
    return mapping.find("/libmpi") != std::string::npos;
  };
  // Shells and other wrappers may stand between; the launcher itself lacks the variables.
  for (pid_t above = getppid(); above > 0 && has_record(above, "environ", '\0', is_our_rank);
       above = parent_of(above)) {
    if (has_record(above, "maps", '\n', is_mpi)) return true;
  }
  return false;
}

std::vector<char*> environment_without_launcher() {
  const bool launched = launched_ranks().has_value();
  std::vector<char*> kept;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!launched || !is_from_launcher(*variable)) kept.push_back(*variable);
  }
  kept.push_back(nullptr);
  return kept;
}

}  // namespace polyrate
