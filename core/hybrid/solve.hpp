#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <span>

#include "core/diagnostics/stopwatch.hpp"
#include "core/field/discrete_field.hpp"
#include "core/hybrid/local/local_method.hpp"
#include "core/linear/choice.hpp"
#include "core/problem/problem.hpp"
#include "core/results/linear_solve.hpp"

namespace polyrate {

class FaceSystem;
class Skeleton;
struct ShapeClasses;

/// A solution, and what it took.
struct Solved {
  std::shared_ptr<const DiscreteField> field;
  std::int64_t dofs = 0;                   ///< the size of the global system; 0 if it is not known
  std::map<int, std::int64_t> cells_by_r;  ///< each degree of a weak gradient, with its cells
  LinearSolve linear;
};

struct LinearOptions {
  LinearChoice choice = LinearChoice::automatic;  ///< a subdomain always takes multigrid
  /// Why the direct solver may not take over from multigrid just now, or nothing.
  std::function<std::string()> direct_obstacle;
};

/// Solves problems with one method on one mesh. The shapes, the order of the unknowns and the
/// symbolic factorisation are found once, for a whole parameter sweep.
class HybridSolver {
 public:
  /// @pre the mesh outlives the solver and its solutions
  HybridSolver(const Mesh& mesh, LocalMethod method, LinearOptions linear = {});
  ~HybridSolver();
  HybridSolver(const HybridSolver&) = delete;
  HybridSolver& operator=(const HybridSolver&) = delete;

  /// The result does not depend on the number of threads or on earlier solves.
  /// @param regions of each cell
  /// @throws InputError naming a cell that the method cannot serve, or data that are not finite
  /// @throws SolveError if double precision is not enough, or multigrid gives up for good
  [[nodiscard]] Solved solve(const Problem& problem, std::span<const int> regions,
                             Stopwatch& clock);

 private:
  const Mesh& mesh_;
  LocalMethod method_;
  LinearOptions linear_;
  std::shared_ptr<const ShapeClasses> classes_;
  std::shared_ptr<const Skeleton> skeleton_;
  std::unique_ptr<FaceSystem> system_;
};

/// Tries the method on the first `most_shapes` shapes of the mesh, without solving.
/// @throws InputError naming a cell that it cannot serve, and the remedy
void check_shapes(const Mesh& mesh, const Problem& problem, const LocalMethod& method,
                  int most_shapes);

}  // namespace polyrate
