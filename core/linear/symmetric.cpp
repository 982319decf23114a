#include "core/linear/symmetric.hpp"

namespace polyrate {

using Eigen::Index;

SymmetricMatrix::SymmetricMatrix(const Eigen::MatrixXd& square)
    : size_(square.rows()), columns_(size_ * (size_ + 1) / 2) {
  double* next = columns_.data();
  for (Index j = 0; j < size_; ++j) {
    for (Index i = j; i < size_; ++i) *next++ = (square(i, j) + square(j, i)) / 2;
  }
}

void SymmetricMatrix::unpack(Eigen::MatrixXd& full) const {
  full.resize(size_, size_);
  const double* next = columns_.data();
  for (Index j = 0; j < size_; ++j) {
    for (Index i = j; i < size_; ++i) full(i, j) = full(j, i) = *next++;
  }
}

}  // namespace polyrate
