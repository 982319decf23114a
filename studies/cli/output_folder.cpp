#include "studies/cli/output_folder.hpp"

#include <optional>

#include <fmt/format.h>

#include "reports/no_verdict.hpp"
#include "studies/cli/complain.hpp"

namespace polyrate {
namespace {

/// Read here, since the parser gives nothing for a line that it refuses.
std::optional<std::filesystem::path> report_folder_in(const std::vector<std::string>& words) {
  if (words.empty() || (words[0] != "run" && words[0] != "rates" && words[0] != "report")) {
    return std::nullopt;
  }
  std::optional<std::filesystem::path> folder;
  if (words[0] == "run") folder = default_output;
  for (std::size_t i = 1; i < words.size() && words[i] != "--"; ++i) {
    const std::string& word = words[i];
    if (word == "--shard" || word.starts_with("--shard=")) return std::nullopt;
    if (word == "-o" || word == "-qo" || word == "--output") {
      if (++i == words.size()) return std::nullopt;
      folder = words[i];
      continue;
    }
    for (const std::string_view start : {"--output=", "-o", "-qo"}) {
      if (word.starts_with(start)) folder = word.substr(start.size());
    }
  }
  return folder;
}

}  // namespace

void await_turn(FolderLock& lock, const std::filesystem::path& folder) {
  if (lock.state() == FolderLock::State::busy) {
    complain(
        fmt::format("Waiting for another run that writes into {}. Give each its own -o to "
                    "run them side by side.",
                    folder.string()));
    lock.wait();
  }
  // Where nothing can be written, the first write will say so.
  if (lock.state() == FolderLock::State::unsupported && lock.descriptor() >= 0) {
    complain(
        fmt::format("warning: the file system of {} has no locks. Make sure that no other "
                    "run has the same -o, or they may read each other's results.",
                    folder.string()));
  }
}

void report_failure(const std::vector<std::string>& words, std::string_view error) {
  if (const auto folder = report_folder_in(words)) report_error(*folder, error);
}

}  // namespace polyrate
