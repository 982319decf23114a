#pragma once

#include <span>
#include <vector>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// What a Robin condition adds to the global matrix on one face. It involves the face's values
/// alone, so it is the same for every method on cells and faces.
struct RobinTerm {
  std::vector<int> blocks;  ///< of the face
  Eigen::MatrixXd mass;     ///< <alpha L_i, L_j>
};

/// Integrated by the rule that the data are, so that a polynomial solution is reproduced whatever
/// alpha is.
/// @param boundaries from assign_boundaries()
[[nodiscard]] std::vector<RobinTerm> robin_terms(const Discretization& d, const Problem& problem,
                                                 std::span<const int> boundaries);

}  // namespace polyrate
