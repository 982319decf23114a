#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace polyrate {

struct Process {
  std::vector<std::string> arguments;  ///< the first is the program, which is sought on PATH
  std::filesystem::path folder;        ///< where it runs
  std::filesystem::path stdout_file;
  std::filesystem::path stderr_file;
  double time_limit = 0;  ///< seconds
  int lock = -1;  ///< a descriptor that stays open while any of it runs, even if we are killed
};

/// Runs a program to its end, without a shell and with nothing on standard input. Whatever it
/// started is ended with it: when it ends, at the time limit, and when we die. It does not see an
/// MPI launcher's variables. Thread-safe.
/// @return what went wrong, as in "exited with status 2"; empty if it exited with status 0
[[nodiscard]] std::string run_process(const Process& process);

/// The last lines of what the program wrote to stderr, or if that is nothing to stdout, under a
/// line that names the file. Empty if it wrote nothing.
[[nodiscard]] std::string last_words(const Process& process);

}  // namespace polyrate
