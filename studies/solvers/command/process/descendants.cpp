#include "studies/solvers/command/process/descendants.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <csignal>
#include <string_view>

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

namespace polyrate {
namespace {

/// The number that a text starts with, or 0.
pid_t leading_id(std::string_view text) {
  pid_t id = 0;
  std::from_chars(text.data(), text.data() + text.size(), id);
  return id;
}

bool descends_from(pid_t process, pid_t ancestor) {
  // Bounded, as ids that are used again could form a ring.
  for (int depth = 0; process > 1 && depth < 4096; ++depth) {
    process = parent_of(process);
    if (process == ancestor) return true;
  }
  return false;
}

}  // namespace

pid_t parent_of(pid_t process) {
  std::array<char, 32> path{"/proc/"};
  std::copy_n("/stat", 5, std::to_chars(path.data() + 6, path.data() + 24, process).ptr);
  const int file = open(path.data(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  std::array<char, 128> bytes{};
  const ssize_t size = read(file, bytes.data(), bytes.size());
  close(file);
  // "ID (NAME) STATE PARENT ...", where the name may hold any character.
  const std::string_view status(bytes.data(), std::max<ssize_t>(size, 0));
  const std::size_t name_end = status.rfind(')');
  if (name_end == std::string_view::npos || name_end + 4 > status.size()) return 0;
  return leading_id(status.substr(name_end + 4));
}

bool signal_descendants(int number) {
  // The /proc of another namespace would give the ids of strangers.
  const pid_t self = getpid();
  std::array<char, 16> link{};
  if (readlink("/proc/self", link.data(), link.size() - 1) <= 0) return false;
  if (leading_id(link.data()) != self) return false;
  const int folder = open("/proc", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0) return false;
  alignas(dirent64) std::array<char, 8192> entries{};
  for (ssize_t size = 0; (size = getdents64(folder, entries.data(), entries.size())) > 0;) {
    for (ssize_t at = 0; at < size;) {
      const auto* entry = reinterpret_cast<const dirent64*>(entries.data() + at);
      at += entry->d_reclen;
      const pid_t process = leading_id(entry->d_name);
      if (!descends_from(process, self)) continue;
      kill(process, number);
      kill(process, SIGCONT);
    }
  }
  close(folder);
  return true;
}

}  // namespace polyrate
