#pragma once

#include <vector>

#include <Eigen/Core>

namespace polyrate {

/// A symmetric matrix kept as its lower triangle, in half the memory.
class SymmetricMatrix {
 public:
  SymmetricMatrix() = default;
  /// The symmetric part of a square matrix.
  explicit SymmetricMatrix(const Eigen::MatrixXd& square);

  [[nodiscard]] Eigen::Index size() const { return size_; }

  /// Writes out both triangles, which makes repeated products faster.
  void unpack(Eigen::MatrixXd& full) const;

 private:
  Eigen::Index size_ = 0;
  std::vector<double> columns_;
};

}  // namespace polyrate
