#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "core/linear/direct/block_matrix.hpp"

namespace polyrate {

/// CHOLMOD's supernodal L L' factorisation, in the matrix's own order. A large one uses every
/// idle thread, and gives the same bits on any number of them. Different objects may work on
/// different threads. Every member throws std::bad_alloc if memory runs out.
class SparseCholesky {
 public:
  /// Analyses the pattern, once for any number of factorisations.
  /// @pre pattern.size() > 0
  explicit SparseCholesky(const BlockMatrix& pattern);
  ~SparseCholesky();
  SparseCholesky(const SparseCholesky&) = delete;
  SparseCholesky& operator=(const SparseCholesky&) = delete;

  /// Returns false if the matrix is not positive definite.
  [[nodiscard]] bool factorize(const BlockMatrix& matrix);

  /// Replaces right-hand sides, which stand one after another, by their solutions.
  void solve(std::span<double> columns);

  /// The number of values stored for L.
  [[nodiscard]] std::int64_t factor_size() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace polyrate
