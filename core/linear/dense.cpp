#include "core/linear/dense.hpp"

namespace polyrate {

using Eigen::Index;
using Eigen::MatrixXd;

namespace {

/// Keeps `Width` sums in registers. The last strip overlaps the one before, to need no remainder.
template <int Width>
void multiply_in_strips(const MatrixXd& matrix, const double* vector, double* result) {
  using Strip = Eigen::Matrix<double, Width, 1>;
  for (Index next = 0; next < matrix.rows(); next += Width) {
    const Index row = std::min(next, matrix.rows() - Width);
    Strip sums = Strip::Zero();
    for (Index j = 0; j < matrix.cols(); ++j) sums += vector[j] * Strip::Map(&matrix(row, j));
    Strip::Map(result + row) = sums;
  }
}

}  // namespace

void multiply(const MatrixXd& matrix, const double* vector, Eigen::VectorXd& result) {
  result.resize(matrix.rows());
  if (matrix.rows() >= 8) {
    multiply_in_strips<8>(matrix, vector, result.data());
  } else if (matrix.rows() >= 2) {
    multiply_in_strips<2>(matrix, vector, result.data());
  } else {
    multiply_in_strips<1>(matrix, vector, result.data());
  }
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a writable Ref is passed by value
void add_product(Eigen::Ref<MatrixXd> target, double factor, const MatrixView& a,
                 const MatrixView& b) {
  target.noalias() += factor * a * b;
}

MatrixXd product(const MatrixView& a, const MatrixView& b) {
  MatrixXd result = MatrixXd::Zero(a.rows(), b.cols());
  add_product(result, 1, a, b);
  return result;
}

MatrixXd inner_products(const MatrixView& a, const MatrixView& b) {
  return a.transpose() * b;
}

bool factorize_cholesky(MatrixXd& matrix) {
  const Index n = matrix.rows();
  for (Index j = 0; j < n; ++j) {
    auto column = matrix.col(j).tail(n - j);
    for (Index i = 0; i < j; ++i) column -= matrix(j, i) * matrix.col(i).tail(n - j);
    if (!(column[0] > 0)) return false;
    column /= std::sqrt(column[0]);
  }
  return true;
}

MatrixXd divide_by_cholesky(MatrixXd rows, const MatrixXd& factor) {
  const Index n = factor.rows();
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < j; ++i) rows.col(j) -= factor(j, i) * rows.col(i);
    rows.col(j) /= factor(j, j);
  }
  for (Index j = n - 1; j >= 0; --j) {
    for (Index i = j + 1; i < n; ++i) rows.col(j) -= factor(i, j) * rows.col(i);
    rows.col(j) /= factor(j, j);
  }
  return rows;
}

}  // namespace polyrate
