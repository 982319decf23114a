#include "studies/cli/publish.hpp"

#include <cstdio>
#include <cstdlib>
#include <string_view>

#include <unistd.h>

#include "core/diagnostics/errors.hpp"
#include "reports/formats.hpp"
#include "reports/terminal.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/output_folder.hpp"
#include "studies/cli/progress.hpp"

namespace polyrate {
namespace {

bool wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  return is_terminal(STDOUT_FILENO) && (refusal == nullptr || *refusal == '\0');
}

bool print(std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), stdout) == text.size() &&
         std::fflush(stdout) == 0;
}

}  // namespace

ExitStatus publish(const RunResults& results, const std::optional<std::filesystem::path>& folder,
                   bool quiet, const FolderLock* held) {
  std::optional<FolderLock> lock;
  if (folder && held == nullptr) await_turn(lock.emplace(*folder), *folder);
  const std::string report = terminal_report(results, {wants_colour(), quiet});
  // The files come first, as a reader that closes the pipe, like `head`, ends the program.
  try {
    if (folder) write_reports(results, *folder);
  } catch (const std::exception&) {
    print(report);
    throw;
  }
  if (!print(report)) throw WriteError("cannot write to standard output");
  if (folder && !quiet) {
    const std::string page = printable((*folder / "report.html").string());
    std::fprintf(stderr, "Wrote the reports; start with %s\n", page.c_str());
  }
  return exit_status_of(results);
}

}  // namespace polyrate
