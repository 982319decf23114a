#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "studies/run/case.hpp"

namespace polyrate {

/// How far a run has come, after a case has ended.
struct Progress {
  int done = 0;
  int total = 0;
  double fraction = 0;  ///< of the estimated work
  std::string label;    ///< of the case
  const CaseResult* result = nullptr;
};

struct RunOptions {
  std::filesystem::path output = "results";    ///< for fields and the files of outside programs
  std::optional<std::filesystem::path> cache;  ///< the folder of finished cases, if one is kept
  int threads = 0;                             ///< 0 means every core
  std::size_t memory = 0;                      ///< bytes; 0 means most of what is available
  bool allow_commands = false;
  CaseSolver solver;  ///< takes the place of the weak Galerkin solver, and is never cached
  std::function<void(const Progress&)> on_progress;  ///< called by one thread at a time
};

/// Solves and judges every study. A case that fails is recorded, and the others finish.
/// @throws InputError before any solve
[[nodiscard]] RunResults run_plan(const Plan& plan, const RunOptions& options);

}  // namespace polyrate
