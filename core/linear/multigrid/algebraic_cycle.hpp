#pragma once

#include <vector>

namespace polyrate {

/// A matrix in compressed rows, in which each row's columns may have any order.
struct SparseRows {
  std::vector<int> starts{0};  ///< of each row, and where the last ends
  std::vector<int> columns;
  std::vector<double> values;

  [[nodiscard]] int size() const { return static_cast<int>(starts.size()) - 1; }
};

/// One cycle of algebraic multigrid, which approximates the inverse of a matrix symmetrically.
class AlgebraicCycle {
 public:
  virtual ~AlgebraicCycle() = default;

  /// Both have a number for each row that this process owns.
  virtual void apply(const double* load, double* solution) = 0;
};

}  // namespace polyrate
