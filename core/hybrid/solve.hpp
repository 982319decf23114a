#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <span>

#include "core/diagnostics/stopwatch.hpp"
#include "core/methods/scheme.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

class EdgeSystem;
struct ShapeClasses;
struct Solution;  ///< read it through error_norms.hpp and evaluate.hpp

/// Solves problems with one scheme on one mesh. The shapes, the order of the unknowns and the
/// symbolic factorisation are found once, for a whole parameter sweep.
class Solver {
 public:
  /// @pre the mesh outlives the solver and its solutions; 0 <= q <= k <= largest_k
  Solver(const Mesh& mesh, const Scheme& scheme);
  ~Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;

  /// The result does not depend on the number of threads or on earlier solves.
  /// @param regions of each cell
  /// @throws InputError naming a cell that the scheme cannot serve, or data that are not finite
  /// @throws SolveError if double precision is not enough
  [[nodiscard]] std::shared_ptr<const Solution> solve(const Problem& problem,
                                                      std::span<const int> regions,
                                                      Stopwatch& clock);

 private:
  const Mesh& mesh_;
  Scheme scheme_;
  std::shared_ptr<const ShapeClasses> classes_;
  std::unique_ptr<EdgeSystem> system_;
};

/// The size of the global system.
[[nodiscard]] std::int64_t unknown_count(const Solution& solution);

/// Each degree r in use, with its number of cells.
[[nodiscard]] std::map<int, std::int64_t> cells_by_r(const Solution& solution);

}  // namespace polyrate
