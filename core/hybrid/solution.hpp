#pragma once

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// The discrete solution {u_0, u_b}.
struct Solution {
  Discretization space;
  Eigen::MatrixXd interior;  ///< u_0 in each shape's basis, with a column per cell
  Eigen::MatrixXd edges;     ///< u_b, with a column per slot
  std::int64_t unknowns = 0;

  /// The response of the edge values to a load of the size of their round-off, and its energy.
  Eigen::MatrixXd noise;
  double noise_energy = 0;
};

}  // namespace polyrate
