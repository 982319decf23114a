#include "core/io/folder_lock.hpp"

#include <cerrno>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

namespace polyrate {

FolderLock::FolderLock(const std::filesystem::path& folder) {
  std::error_code refused;
  std::filesystem::create_directories(folder, refused);
  const std::filesystem::path path = folder / ".polyrate.lock";
  // NFS locks only what is open for writing, but another user's file may be closed to that.
  file_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file_ < 0) file_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file_ >= 0) take(LOCK_NB);
}

FolderLock::~FolderLock() {
  if (file_ >= 0) ::close(file_);
}

void FolderLock::wait() {
  while (state_ == State::busy) take(0);
}

void FolderLock::take(int flags) {
  if (::flock(file_, LOCK_EX | flags) == 0) {
    state_ = State::held;
  } else {
    state_ = errno == EWOULDBLOCK || errno == EINTR ? State::busy : State::unsupported;
  }
}

}  // namespace polyrate
