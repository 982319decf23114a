#pragma once

#include <span>
#include <vector>

#include "core/field/nodal/cell_map.hpp"

namespace polyrate {

/// The Lagrange polynomials of evenly spaced nodes on a reference cell: P_n on a simplex and Q_n
/// on a cube. Degree 0 has the constant alone.
class LagrangeBasis {
 public:
  static constexpr int largest_degree = 12;

  /// It lives for ever. Thread-safe.
  /// @pre 0 <= degree <= largest_degree
  [[nodiscard]] static const LagrangeBasis& of(CellShape shape, int degree);

  [[nodiscard]] CellShape shape() const { return shape_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] int size() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] std::span<const Position> nodes() const { return nodes_; }

  /// For each facet of the cell, a linear function that is 0 on it and positive inside. Entries
  /// past the cell's facets are 1.
  [[nodiscard]] std::array<double, 6> facet_distances(const Position& reference) const;

  /// Every polynomial and its gradient at one point.
  void evaluate(const Position& reference, std::span<double> values,
                std::span<Position> gradients) const;

 private:
  LagrangeBasis(CellShape shape, int degree);

  CellShape shape_;
  int degree_;
  std::vector<Position> facet_slopes_;  ///< the gradient of each facet's distance
  std::vector<Position> nodes_;
  std::vector<std::array<int, 6>> steps_;  ///< each node's facet distances, times the degree
};

}  // namespace polyrate
