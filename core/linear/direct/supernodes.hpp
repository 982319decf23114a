#pragma once

#include <cstdint>
#include <span>

#include "core/linear/direct/block_matrix.hpp"

namespace polyrate {

/// A view of one of CHOLMOD's supernodal factors. Supernode s is a dense matrix by columns, whose
/// first rows are its own columns.
struct Supernodes {
  std::span<const std::int64_t> first_column;  ///< of each, and then the size of the matrix
  const std::int64_t* first_row = nullptr;     ///< of each, in `rows`
  const std::int64_t* first_value = nullptr;
  const std::int64_t* rows = nullptr;  ///< rising within each
  double* values = nullptr;

  [[nodiscard]] int size() const { return static_cast<int>(first_column.size()) - 1; }
  [[nodiscard]] int columns(int s) const {
    return static_cast<int>(first_column[s + 1] - first_column[s]);
  }
  [[nodiscard]] std::span<const std::int64_t> rows_of(int s) const {
    return {rows + first_row[s], rows + first_row[s + 1]};
  }
  /// About the multiplications that supernode s costs, here and in its ancestors.
  [[nodiscard]] double work(int s) const;
};

/// Fills in the values as CHOLMOD would, but on every idle thread. CHOLMOD itself only shares out
/// single calls of the BLAS, whose sums then depend on the threads; here subtrees and tiles are
/// fixed by the pattern alone.
/// @return false if the matrix is not positive definite
[[nodiscard]] bool factorize_in_parallel(const Supernodes& factor, const BlockMatrix& matrix);

}  // namespace polyrate
