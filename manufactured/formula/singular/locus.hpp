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
};

/// The places where a divisor, a logarithm's argument or a power's base may be zero, the smallest
/// first. Curved ones are not found.
[[nodiscard]] std::vector<Locus> suspect_loci(ProbedGraph& probed, std::span<const Expr> formulas);

/// For each formula, whether a part that it needs is not finite somewhere on the locus.
[[nodiscard]] std::vector<bool> break_down(ProbedGraph& probed, std::span<const Expr> formulas,
                                           const Locus& locus);

}  // namespace polyrate
