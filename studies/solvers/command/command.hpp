#pragma once

#include "studies/solvers/solver.hpp"

namespace polyrate {

/// Runs the study's outside program, and reads the numbers or the field that it leaves. Its mesh,
/// problem data, result and log are kept in the folder `stem`.
class CommandSolver : public Solver {
 public:
  /// @pre c.study.command is set
  /// @throws SolveError if the program fails, outruns its time limit or leaves no usable result
  [[nodiscard]] Answer solve(const Case& c, const CaseMesh& on, const std::filesystem::path& stem,
                             Stopwatch& clock) override;
};

}  // namespace polyrate
