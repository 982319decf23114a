#pragma once

#include <optional>

#include "core/hybrid/solve.hpp"
#include "studies/run/case.hpp"
#include "studies/run/measure.hpp"
#include "studies/run/pictures.hpp"
#include "studies/run/workload.hpp"

namespace polyrate {

/// Solves tasks that have one mesh and one scheme, one after another, keeping what they share.
class Worker {
 public:
  /// @param solver takes the place of ours, if set
  Worker(MeshStore& meshes, std::filesystem::path output, CaseSolver solver)
      : meshes_(meshes), output_(std::move(output)), outside_solver_(std::move(solver)) {}

  /// Fills in `result` as far as it gets.
  /// @param reference null unless the task's series has one
  void solve(const Task& task, const Standard* reference, CaseResult& result);

 private:
  void solve_here(const Case& job, bool ends_series, const Standard& standard, CaseResult& result,
                  Stopwatch& clock);

  MeshStore& meshes_;
  std::filesystem::path output_;
  CaseSolver outside_solver_;
  std::shared_ptr<const Mesh> mesh_;
  double largest_diameter_ = 0;
  std::string layout_;  ///< the identity of the layout that regions_ are for
  std::vector<int> regions_;
  std::optional<Solver> solver_;
  std::optional<Canvas> canvas_;
};

/// Runs `step`, and returns why it failed; empty if it did not.
[[nodiscard]] std::string failure_of(const std::function<void()>& step);

}  // namespace polyrate
