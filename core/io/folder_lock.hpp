#pragma once

#include <filesystem>

namespace polyrate {

/// Keeps other runs out of a folder, by a lock on the file `.polyrate.lock` in it. The lock goes
/// with its last holder, however that ends, so it is never stale.
class FolderLock {
 public:
  enum class State {
    held,
    busy,         ///< another has it
    unsupported,  ///< the folder cannot be written, or its file system has no locks
  };

  /// Creates the folder, and takes the lock if it is free.
  explicit FolderLock(const std::filesystem::path& folder);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  [[nodiscard]] State state() const { return state_; }

  /// Returns once the lock is no longer busy.
  void wait();

  /// The lock lasts while any process has a copy of this open. Negative if there is none.
  [[nodiscard]] int descriptor() const { return file_; }

 private:
  void take(int flags);

  int file_ = -1;
  State state_ = State::unsupported;
};

}  // namespace polyrate
