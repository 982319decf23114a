#pragma once

#include <memory>

#include "core/linear/multigrid/element_kinds.hpp"
#include "core/linear/multigrid/engine.hpp"
#include "core/linear/multigrid/patches.hpp"

namespace polyrate {

/// The system on the constant modes: the sum of the elements' coarse matrices.
class CoarseLevel {
 public:
  /// @param engine null in a team
  /// @throws SolveError if the engine fails
  CoarseLevel(const ElementPattern& pattern, const Patches& patches, const ElementKinds& kinds,
              std::span<const BoundaryTerm> boundary, std::span<const BlockSides> blocks,
              EngineProcess* engine);

  /// Replaces a load, with one number for each block, by an approximate solution. That is zero
  /// on the blocks that are not leading.
  void solve(std::span<double> values);

 private:
  const ElementPattern& pattern_;
  std::vector<int> row_of_;  ///< each block, or absent; the owned rows come first
  int owned_rows_ = 0;
  std::unique_ptr<AlgebraicCycle> cycle_;
  Eigen::VectorXd load_;
  Eigen::VectorXd solution_;
};

}  // namespace polyrate
