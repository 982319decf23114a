#pragma once

#include "studies/solvers/solver.hpp"

namespace polyrate {

/// Solves with the case's own scheme.
class BuiltinSolver : public Solver {
 public:
  [[nodiscard]] Answer solve(const Case& c, const CaseMesh& on,
                             const std::filesystem::path& /*stem*/, Stopwatch& clock) override {
    if (!solver_) {
      solver_.emplace(*on.mesh, local_method(c.scheme), LinearOptions{c.scheme.linear_solver});
    }
    return {solver_->solve(c.problem(), on.regions, clock)};
  }

 private:
  std::optional<HybridSolver> solver_;
};

}  // namespace polyrate
