#include "core/linear/multigrid/engine.hpp"

#include <array>
#include <cstdlib>
#include <cstring>
#include <string>
#include <utility>

#include <dlfcn.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <link.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

constexpr const char* engine_program = "polyrate-hypre";
constexpr const char* engine_module = "libpolyrate_hypre.so";

std::filesystem::path find_engine() {
  static const char anchor = 0;
  Dl_info info{};
  link_map* map = nullptr;
  if (dladdr1(&anchor, &info, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP) == 0) return {};
  std::error_code error;
  std::filesystem::path at =
      std::filesystem::canonical(*map->l_name != '\0' ? map->l_name : "/proc/self/exe", error);
  struct stat own {};
  if (error || stat(at.c_str(), &own) != 0) return {};
  for (int up = 0; up < 3; ++up) {
    at = at.parent_path();
    std::filesystem::path folder = at / "libexec" / "polyrate";
    struct stat found {};
    // Above a build there may be a folder such as /tmp, where anyone can leave a program.
    if (stat((folder / engine_program).c_str(), &found) == 0 && found.st_uid == own.st_uid) {
      return folder;
    }
  }
  return {};
}

/// Without the variables of mpirun and Slurm, MPI starts alone and joins no job.
std::vector<std::string> engine_environment() {
  // The set-up then takes its memory in huge pages, and uses what it frees again.
  constexpr const char* allocator =
      "GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.mmap_max=0:"
      "glibc.malloc.top_pad=0x1000000:glibc.malloc.trim_threshold=0x1000000000";
  std::vector<std::string> variables{// Open MPI then starts no daemon and looks for no network.
                                     "OMPI_MCA_ess_singleton_isolated=1",
                                     "OMPI_MCA_pml=ob1",
                                     "OMPI_MCA_btl=self",
                                     "HWLOC_COMPONENTS=-gl,-opencl,-pci,-linuxio",
                                     "OPENBLAS_NUM_THREADS=1",
                                     "OMP_NUM_THREADS=1",
                                     allocator};
  // Children that start and end together would race to make and remove one temporary folder.
  variables.emplace_back("OMPI_MCA_orte_create_session_dirs=0");
  for (const char* name : {"PATH", "LD_LIBRARY_PATH", "HOME", "TMPDIR", "OPAL_PREFIX"}) {
    if (const char* value = std::getenv(name)) variables.push_back(std::string(name) + "=" + value);
  }
  return variables;
}

}  // namespace

const std::filesystem::path& engine_folder() {
  static const std::filesystem::path folder = find_engine();
  return folder;
}

EngineProcess::EngineProcess() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    start_error_ = errno;
    return;
  }
  socket_ = ends[0];
  std::string program = engine_folder() / engine_program;
  const std::array<char*, 2> arguments{program.data(), nullptr};
  std::vector<std::string> variables = engine_environment();
  std::vector<char*> environment(variables.size() + 1);
  for (std::size_t i = 0; i < variables.size(); ++i) environment[i] = variables[i].data();

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  start_error_ = posix_spawn(&child_, program.c_str(), &actions, nullptr, arguments.data(),
                             environment.data());
  if (start_error_ != 0) child_ = -1;
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
}

EngineProcess::~EngineProcess() {
  end();
}

/// The child ends by itself when the connection does.
int EngineProcess::end() {
  if (socket_ >= 0) {
    shutdown(socket_, SHUT_RDWR);
    close(std::exchange(socket_, -1));
  }
  int status = 0;
  while (child_ > 0 && waitpid(child_, &status, 0) < 0 && errno == EINTR) {
  }
  child_ = -1;
  return status;
}

void EngineProcess::fail() {
  const int status = end();
  if (start_error_ != 0) {
    throw SolveError(fmt::format("{} cannot start: {}", engine_program,
                                 std::generic_category().message(start_error_)));
  }
  throw SolveError(
      WIFSIGNALED(status)
          ? fmt::format("{} ended on signal {}", engine_program, WTERMSIG(status))
          : fmt::format("{} ended with status {}", engine_program, WEXITSTATUS(status)));
}

void EngineProcess::send(const SparseRows& matrix) {
  try {
    EngineChannel(socket_).send(matrix);
  } catch (const std::runtime_error&) {
    fail();
  }
}

std::vector<SparseRows> EngineProcess::receive() {
  try {
    const EngineChannel channel(socket_);
    std::vector<SparseRows> matrices(2 * static_cast<std::size_t>(channel.receive_number()));
    for (SparseRows& matrix : matrices) matrix = channel.receive_rows();
    return matrices;
  } catch (const std::runtime_error&) {
    fail();
  }
}

std::unique_ptr<AlgebraicCycle> team_cycle(const TeamRows& rows) {
  void* const module = dlopen((engine_folder() / engine_module).c_str(), RTLD_NOW | RTLD_LOCAL);
  void* const make = module != nullptr ? dlsym(module, "polyrate_team_cycle") : nullptr;
  if (make == nullptr) throw SolveError(fmt::format("hypre cannot be loaded: {}", dlerror()));
  return std::unique_ptr<AlgebraicCycle>(reinterpret_cast<MakeTeamCycle*>(make)(rows));
}

}  // namespace polyrate
