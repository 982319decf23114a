#pragma once

#include <span>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// A problem's data, as the scheme sees them. Both subdomains at a face have its known values,
/// but only its owner has its flux.
struct Loads {
  Eigen::MatrixXd interior;  ///< (f, phi) with a column per cell
  /// Face values that meet the conditions: Q_b g on the Dirichlet boundary, and two sides that
  /// differ by Q_b g_D on the interfaces. Zero elsewhere.
  Eigen::MatrixXd known;
  Eigen::MatrixXd fluxes;  ///< <g_N, L> and the Neumann and Robin data, with a column per block
};

/// @param boundaries from assign_boundaries()
[[nodiscard]] Loads compute_loads(const Discretization& d, const Problem& problem,
                                  std::span<const int> boundaries);

}  // namespace polyrate
