#include "studies/solvers/command/command.hpp"

#include <fmt/format.h>

#include "core/io/folder_lock.hpp"
#include "studies/solvers/command/answer.hpp"
#include "studies/solvers/command/case_files.hpp"
#include "studies/solvers/command/process/process.hpp"

namespace polyrate {

Answer CommandSolver::solve(const Case& c, const CaseMesh& on, const std::filesystem::path& stem,
                            Stopwatch& clock) {
  const std::filesystem::path folder = std::filesystem::absolute(stem);
  std::filesystem::create_directories(folder);
  // Another run with this folder, or what is left of a killed one, must not answer for this one.
  FolderLock lock(folder);
  lock.wait();
  Process process{.arguments = prepare_case(c, on, folder),
                  .folder = c.study.command->folder,
                  .stdout_file = folder / "stdout.log",
                  .stderr_file = folder / "stderr.log",
                  .time_limit = c.study.command->time_limit};
  process.lock = lock.descriptor();
  std::string trouble = run_process(process);
  clock.lap("solver");
  if (trouble.empty()) {
    try {
      if (auto answer = read_answer(c, on, folder, process.stdout_file)) return std::move(*answer);
      trouble = "left no result in " + folder.string();
    } catch (const InputError& error) {
      trouble = fmt::format("left a result that cannot be used: {}", error.what());
    }
  }
  const std::string words = last_words(process);
  throw SolveError(
      fmt::format("{} {}{}{}", process.arguments[0], trouble, words.empty() ? "" : "\n", words));
}

}  // namespace polyrate
