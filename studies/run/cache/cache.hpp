#pragma once

#include <filesystem>
#include <optional>

#include "studies/run/workload.hpp"

namespace polyrate {

/// Finished cases in a folder, each in a file named by a hash of all that decides its result.
/// Entries appear whole or not at all, so any number of runs may share the folder.
class Cache {
 public:
  Cache(std::filesystem::path folder, MeshStore& meshes)
      : folder_(std::move(folder)), meshes_(meshes) {}

  /// Not so for a problem given as code, or an outside program: we cannot tell when those change.
  [[nodiscard]] static bool can_hold(const Task& task);

  /// Empty if the entry is missing or damaged, or lacks the picture that the task needs.
  [[nodiscard]] std::optional<CaseResult> load(const Task& task) const;

  /// @throws WriteError
  void store(const Task& task, const CaseResult& result) const;

 private:
  [[nodiscard]] std::string key_of(const Task& task) const;

  std::filesystem::path folder_;
  MeshStore& meshes_;
};

}  // namespace polyrate
