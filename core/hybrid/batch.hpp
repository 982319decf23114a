#pragma once

#include <functional>
#include <span>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// Cells of one shape and one region, with their quadrature points. Matrices have a row per point.
struct Batch {
  const Shape& shape;
  int region = 0;
  std::span<const int> cells;
  Eigen::VectorXd weights;         ///< they sum to 1
  Eigen::MatrixXd basis;           ///< a column per polynomial, up to the degree that was asked for
  Eigen::MatrixXd weighted_basis;  ///< of the cell unknowns alone
  PointList at;                    ///< those of each cell in turn

  /// A column per cell, for each component in turn.
  [[nodiscard]] Eigen::MatrixXd sample(const Field& field, int components = 1) const;
};

/// Visits every cell once, in parallel. A cell that touches a singular point is a batch of its
/// own, with a graded rule. The batches do not depend on the number of threads.
/// @param degree of the basis, from that of the cells to that of the field
void for_each_batch(const Discretization& d, int degree, std::span<const Point> singular,
                    const std::function<void(const Batch&)>& visit);

}  // namespace polyrate
