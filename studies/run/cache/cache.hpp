#pragma once

#include <filesystem>
#include <optional>

#include "studies/plan/case.hpp"

namespace polyrate {

/// Finished cases in a folder, each in a file named by a hash of all that decides its result.
/// Entries appear whole or not at all, so any number of runs may share the folder.
class Cache {
 public:
  explicit Cache(std::filesystem::path folder) : folder_(std::move(folder)) {}

  /// Empty if the entry is missing or damaged, or lacks the picture that the case needs.
  [[nodiscard]] std::optional<CaseResult> load(const Case& c) const;

  /// @throws WriteError
  void store(const Case& c, const CaseResult& result) const;

 private:
  std::filesystem::path folder_;
};

}  // namespace polyrate
