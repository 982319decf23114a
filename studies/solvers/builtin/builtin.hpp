#pragma once

#include "studies/run/schedule/memory.hpp"
#include "studies/solvers/solver.hpp"

namespace polyrate {

/// Solves with the case's own scheme.
class BuiltinSolver : public Solver {
 public:
  [[nodiscard]] Answer solve(const Case& c, const CaseMesh& on,
                             const std::filesystem::path& /*stem*/, Stopwatch& clock) override {
    estimate_ = c.estimate;
    if (!solver_) {
      const auto obstacle = [this, memory = c.memory] {
        return obstacle_to_growing(estimate_.kept_bytes, estimate_.direct_bytes, memory);
      };
      solver_.emplace(*on.mesh, local_method(c.scheme),
                      LinearOptions{c.scheme.linear_solver, obstacle});
    }
    return {solver_->solve(c.problem(), on.regions, clock)};
  }

 private:
  Estimate estimate_;  ///< of the case at hand
  std::optional<HybridSolver> solver_;
};

}  // namespace polyrate
