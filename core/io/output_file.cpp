#include "core/io/output_file.hpp"

#include <cerrno>
#include <random>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Returns 0 or the errno of the step that failed.
int write_all(const std::filesystem::path& path, int flags, std::string_view content) {
  const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (file < 0) return errno;
  int failure = 0;
  while (!content.empty() && failure == 0) {
    const ssize_t written = ::write(file, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      failure = errno;
    }
  }
  if (::close(file) != 0 && failure == 0) failure = errno;
  return failure;
}

int replace(const std::filesystem::path& path, std::string_view content) {
  // A random name, as processes on several machines may share the folder.
  thread_local std::mt19937_64 names{std::random_device{}()};
  const auto draft = path.parent_path() / fmt::format(".{:016x}.part", names());
  int failure = write_all(draft, O_CREAT | O_EXCL, content);
  if (failure == 0 && ::rename(draft.c_str(), path.c_str()) != 0) failure = errno;
  if (failure != 0) ::unlink(draft.c_str());
  return failure;
}

}  // namespace

void write_file(const std::filesystem::path& path, std::string_view content) {
  std::error_code failure;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), failure);
  if (!failure) {
    // A device or a pipe must be written to, not replaced.
    std::error_code absent;
    const bool special = std::filesystem::is_other(path, absent);
    failure.assign(special ? write_all(path, 0, content) : replace(path, content),
                   std::generic_category());
  }
  if (failure) {
    throw WriteError(fmt::format("{}: cannot write: {}", path.string(), failure.message()));
  }
}

}  // namespace polyrate
