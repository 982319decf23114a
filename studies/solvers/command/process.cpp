#include "studies/solvers/command/process.hpp"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fstream>
#include <system_error>
#include <thread>

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "studies/solvers/command/process_group.hpp"

namespace polyrate {
namespace {

constexpr std::uintmax_t most_log_bytes = std::uintmax_t{1} << 30;
constexpr std::uintmax_t quoted_bytes = 2000;
constexpr int quoted_lines = 10;

/// @return 0, or the number of the error
int spawn(const Process& process, std::vector<char*>& arguments, pid_t& child) {
  constexpr int writing = O_WRONLY | O_CREAT | O_TRUNC;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, process.stdout_file.c_str(), writing,
                                   0666);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, process.stderr_file.c_str(), writing,
                                   0666);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  if (!process.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, process.folder.c_str());
  }

  sigset_t none;
  sigset_t all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

  const int error =
      posix_spawnp(&child, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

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
  std::vector<std::string> texts = process.arguments;
  std::vector<char*> arguments(texts.size() + 1);
  std::transform(texts.begin(), texts.end(), arguments.begin(),
                 [](std::string& text) { return text.data(); });

  int error = 0;
  ProcessGroup group([&] {
    pid_t child = 0;
    error = spawn(process, arguments, child);
    return error == 0 ? child : 0;
  });
  if (error != 0) return "could not be started: " + std::generic_category().message(error);

  using Seconds = std::chrono::duration<double>;
  const auto start = std::chrono::steady_clock::now();
  while (!group.leader_has_ended()) {
    const Seconds elapsed = std::chrono::steady_clock::now() - start;
    if (elapsed.count() > process.time_limit) {
      return fmt::format("was stopped at its time limit of {} s", process.time_limit);
    }
    if (size_of(process.stdout_file) + size_of(process.stderr_file) > most_log_bytes) {
      return "was stopped after printing more than 1 GiB";
    }
    std::this_thread::sleep_for(std::clamp(elapsed / 50, Seconds(0.001), Seconds(0.05)));
  }
  return describe_status(group.finish());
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
