#include "studies/solvers/command/process/process.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/parallel/interruption.hpp"
#include "studies/solvers/command/process/keeper.hpp"
#include "studies/solvers/command/process/launcher.hpp"

namespace polyrate {
namespace {

constexpr std::uintmax_t most_log_bytes = std::uintmax_t{1} << 30;
constexpr std::uintmax_t quoted_bytes = 2000;
constexpr int quoted_lines = 10;

/// All that posix_spawn needs, made beforehand since a keeper cannot allocate.
class Launch {
 public:
  explicit Launch(const Process& process) : texts_(process.arguments) {
    for (std::string& text : texts_) arguments_.push_back(text.data());
    arguments_.push_back(nullptr);

    constexpr int writing = O_WRONLY | O_CREAT | O_TRUNC;
    posix_spawn_file_actions_init(&actions_);
    posix_spawn_file_actions_addopen(&actions_, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions_, STDOUT_FILENO, process.stdout_file.c_str(), writing,
                                     0666);
    posix_spawn_file_actions_addopen(&actions_, STDERR_FILENO, process.stderr_file.c_str(), writing,
                                     0666);
    posix_spawn_file_actions_addclosefrom_np(&actions_, STDERR_FILENO + 1);
    if (!process.folder.empty()) {
      posix_spawn_file_actions_addchdir_np(&actions_, process.folder.c_str());
    }

    sigset_t none;
    sigset_t all;
    sigemptyset(&none);
    sigfillset(&all);
    posix_spawnattr_init(&attributes_);
    posix_spawnattr_setsigmask(&attributes_, &none);
    posix_spawnattr_setsigdefault(&attributes_, &all);
    posix_spawnattr_setflags(
        &attributes_, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
  }
  ~Launch() {
    posix_spawnattr_destroy(&attributes_);
    posix_spawn_file_actions_destroy(&actions_);
  }
  Launch(const Launch&) = delete;
  Launch& operator=(const Launch&) = delete;

  /// @return 0, or the number of the error
  int spawn(pid_t& child) const {
    return posix_spawnp(&child, arguments_[0], &actions_, &attributes_, arguments_.data(),
                        environment_.data());
  }

 private:
  std::vector<std::string> texts_;
  std::vector<char*> arguments_;
  std::vector<char*> environment_ = environment_without_launcher();
  posix_spawn_file_actions_t actions_{};
  posix_spawnattr_t attributes_{};
};

std::uintmax_t size_of(const std::filesystem::path& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  return error ? 0 : size;
}

std::string describe_status(int status) {
  if (status == -1) return "ended, but its exit status was lost";
  if (WIFSIGNALED(status)) {
    const char* name = sigdescr_np(WTERMSIG(status));
    return fmt::format("was killed by signal {} ({})", WTERMSIG(status),
                       name != nullptr ? name : "unknown");
  }
  return WEXITSTATUS(status) == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status));
}

std::string tail_of(const std::filesystem::path& file) {
  const std::uintmax_t size = size_of(file);
  std::string tail(std::min(size, quoted_bytes), '\0');
  std::ifstream stream(file, std::ios::binary);
  stream.seekg(static_cast<std::streamoff>(size - tail.size()));
  stream.read(tail.data(), std::ssize(tail));
  tail.erase(tail.find_last_not_of(" \t\r\n") + 1);
  int lines = 0;
  for (std::size_t i = tail.size(); i-- > 0;) {
    if (tail[i] == '\n' && ++lines == quoted_lines) return tail.substr(i + 1);
  }
  return tail;
}

}  // namespace

std::string run_process(const Process& process) {
  const Launch launch(process);
  Keeper keeper([&](pid_t& child) { return launch.spawn(child); }, process.lock);
  if (const int error = keeper.start_error()) {
    return "could not be started: " + std::generic_category().message(error);
  }

  using Seconds = std::chrono::duration<double>;
  const auto start = std::chrono::steady_clock::now();
  while (!keeper.wait_for(std::chrono::milliseconds(20))) {
    throw_if_interrupted();
    const Seconds elapsed = std::chrono::steady_clock::now() - start;
    if (elapsed.count() > process.time_limit) {
      return fmt::format("was stopped at its time limit of {} s", process.time_limit);
    }
    if (size_of(process.stdout_file) + size_of(process.stderr_file) > most_log_bytes) {
      return "was stopped after printing more than 1 GiB";
    }
  }
  return describe_status(keeper.finish());
}

std::string last_words(const Process& process) {
  for (const std::filesystem::path& file : {process.stderr_file, process.stdout_file}) {
    if (const std::string tail = tail_of(file); !tail.empty()) {
      return fmt::format("The end of {}:\n{}", file.string(), tail);
    }
  }
  return "";
}

}  // namespace polyrate
