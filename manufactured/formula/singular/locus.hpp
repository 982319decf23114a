#pragma once

#include <map>
#include <span>
#include <vector>

#include "manufactured/formula/singular/probed_graph.hpp"

namespace polyrate {

/// A point, a line or a plane: where some affine formulas are all zero.
struct Locus {
  std::vector<Expr> zeros;
  /// The coordinates that this fixes, each as a formula of those that it leaves free.
  std::map<int, Expr> fixed;
  std::vector<bool> broken;  ///< for each formula, whether it breaks down somewhere on the locus
};

/// The loci on which a part that some formula needs is not finite, and those where such loci meet,
/// the largest first. Curved ones are not found.
[[nodiscard]] std::vector<Locus> singular_loci(ProbedGraph& probed, std::span<const Expr> formulas);

}  // namespace polyrate
