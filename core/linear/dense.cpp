#include "core/linear/dense.hpp"

#include <vector>

#include "core/linear/small_products.hpp"

namespace polyrate {

using Eigen::Index;
using Eigen::MatrixXd;

namespace {

/// From so many entries on, a factor repays being copied into panels that fit the caches.
constexpr Index large_matrix = 20000;

Strided strided(const MatrixView& matrix) {
  return {matrix.data(), matrix.outerStride()};
}

}  // namespace

void multiply(const MatrixXd& matrix, const double* vector, Eigen::VectorXd& result) {
  result.setZero(matrix.rows());
  add_small_product({matrix.rows(), 1, matrix.cols()}, 1, {matrix.data(), matrix.rows()}, {vector},
                    result.data(), 0);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a writable Ref is passed by value
void add_product(Eigen::Ref<MatrixXd> target, double factor, const MatrixView& a,
                 const MatrixView& b) {
  if (b.size() >= large_matrix) {
    target.noalias() += factor * a * b;
    return;
  }
  add_small_product({a.rows(), b.cols(), a.cols()}, factor, strided(a), strided(b), target.data(),
                    target.outerStride());
}

MatrixXd product(const MatrixView& a, const MatrixView& b) {
  MatrixXd result = MatrixXd::Zero(a.rows(), b.cols());
  add_product(result, 1, a, b);
  return result;
}

MatrixXd inner_products(const MatrixView& a, const MatrixView& b) {
  const ProductSize size{a.cols(), b.cols(), a.rows()};
  if (size.rows * size.columns >= large_matrix / 4) return a.transpose() * b;
  MatrixXd result = MatrixXd::Zero(size.rows, size.columns);
  if (size.terms >= 40) {
    small_inner_products(size, strided(a), strided(b), result.data());
    return result;
  }
  thread_local std::vector<double> turned;
  turned.resize(a.size());
  MatrixXd::Map(turned.data(), a.cols(), a.rows()) = a.transpose();
  add_small_product(size, 1, {turned.data(), size.rows}, strided(b), result.data(), size.rows);
  return result;
}

bool factorize_cholesky(MatrixXd& matrix) {
  const Index n = matrix.rows();
  for (Index j = 0; j < n; ++j) {
    auto column = matrix.col(j).tail(n - j);
    add_small_product({n - j, 1, j}, -1, {&matrix(j, 0), n}, {&matrix(j, 0), 0, n}, column.data(),
                      0);
    if (!(column[0] > 0)) return false;
    column /= std::sqrt(column[0]);
  }
  return true;
}

MatrixXd divide_by_cholesky(MatrixXd rows, const MatrixXd& factor) {
  const Index n = factor.rows();
  const Index m = rows.rows();
  const auto solve_column = [&](Index j, Index first, Index count, Strided weights) {
    add_small_product({m, 1, count}, -1, {rows.data() + first * m, m}, weights, rows.data() + j * m,
                      0);
    rows.col(j) /= factor(j, j);
  };
  for (Index j = 0; j < n; ++j) solve_column(j, 0, j, {&factor(j, 0), 0, n});
  for (Index j = n - 1; j >= 0; --j) solve_column(j, j + 1, n - j - 1, {&factor(j, j) + 1});
  return rows;
}

}  // namespace polyrate
