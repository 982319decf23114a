#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/hybrid/solve.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// What a solver makes of a case: a field, numbers, or both. The field may be null.
struct Answer : Solved {
  /// By column: the numbers that count in place of what is measured on the field. May be empty.
  std::vector<std::optional<double>> numbers;
};

/// Solves cases that have one mesh and one scheme, one after another, and may keep what they
/// share. Several solvers may run at once.
class Solver {
 public:
  virtual ~Solver() = default;

  /// An exception fails the case.
  /// @param on the case's mesh, which outlives the solver and its answers
  /// @param stem a path in the output folder that only this case uses
  /// @return an answer that gives every column of the study, by its field or by a number
  [[nodiscard]] virtual Answer solve(const Case& c, const CaseMesh& on,
                                     const std::filesystem::path& stem, Stopwatch& clock) = 0;
};

}  // namespace polyrate
