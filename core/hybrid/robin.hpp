#pragma once

#include <span>
#include <vector>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// What a Robin condition adds to the global matrix on one edge. It involves the edge's values
/// alone, so it is the same for every method on cells and edges.
struct RobinTerm {
  int edge = 0;
  Eigen::MatrixXd mass;  ///< <alpha L_i, L_j>
};

/// Integrated by the rule that the data are, so that a polynomial solution is reproduced whatever
/// alpha is.
/// @param boundaries from assign_boundaries()
[[nodiscard]] std::vector<RobinTerm> robin_terms(const Discretization& d, const Problem& problem,
                                                 std::span<const int> boundaries);

}  // namespace polyrate
