#pragma once

#include <span>
#include <string>

#include "core/diagnostics/stopwatch.hpp"
#include "core/linear/element_system.hpp"

namespace polyrate {

/// When an iteration may stop: once it has the reduction, or keeps both bounds.
struct Accuracy {
  double reduction = 0;           ///< of the error, in the energy norm
  double energy = 0;              ///< of the error
  std::span<const double> error;  ///< on each block; if empty, only the reduction counts
  int patience = 0;               ///< it has stalled if so many iterations gain no digit
};

/// What a solve took and left.
struct SolveOutcome {
  std::string failure;  ///< why it gave up; empty if it did not
  int iterations = 0;
  Eigen::VectorXd error;  ///< an estimate of what an iteration has left, and its energy
  double error_energy = 0;
};

/// Solves systems that have one ElementPattern, which must outlive it. The results never depend
/// on the number of threads. In a team every process makes each call, and all fail together.
class LinearSolver {
 public:
  virtual ~LinearSolver() = default;

  /// Takes the matrix of the solves that follow.
  /// @return why it cannot serve this one, or nothing
  [[nodiscard]] virtual std::string prepare(const ElementSystem& system, Stopwatch& clock) = 0;

  /// Replaces right-hand sides, which stand one after another, by their solutions.
  /// A direct solver gives what its factor does, whatever the accuracy.
  virtual SolveOutcome solve(std::span<double> columns, const Accuracy& accuracy,
                             Stopwatch& clock) = 0;
};

}  // namespace polyrate
