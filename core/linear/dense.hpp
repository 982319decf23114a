#pragma once

#include <span>

#include <Eigen/Core>

namespace polyrate {

// Products of small dense matrices. Eigen's product code is slow to compile, so it is
// instantiated once, behind these functions.

using MatrixView = Eigen::Ref<const Eigen::MatrixXd>;

/// target += factor * a * b
void add_product(Eigen::Ref<Eigen::MatrixXd> target, double factor, const MatrixView& a,
                 const MatrixView& b);

/// a * b
[[nodiscard]] Eigen::MatrixXd product(const MatrixView& a, const MatrixView& b);

/// result = matrix * vector, without the set-up that a general product spends on a small one.
void multiply(const Eigen::MatrixXd& matrix, const double* vector, Eigen::VectorXd& result);

/// a' * b
[[nodiscard]] Eigen::MatrixXd inner_products(const MatrixView& a, const MatrixView& b);

// Not Eigen::LLT, which is no faster at these sizes and takes seconds to compile.

/// Overwrites the lower triangle of a symmetric matrix with L of its Cholesky factorisation L L'.
/// Returns false if the matrix is not positive definite, or holds a NaN.
[[nodiscard]] bool factorize_cholesky(Eigen::MatrixXd& matrix);

/// rows * inverse(L L'), with L the lower triangle of `factor`.
[[nodiscard]] Eigen::MatrixXd divide_by_cholesky(Eigen::MatrixXd rows,
                                                 const Eigen::MatrixXd& factor);

/// Views of the same numbers, which must outlive them.
inline Eigen::Map<const Eigen::VectorXd> as_vector(std::span<const double> values) {
  return {values.data(), static_cast<Eigen::Index>(values.size())};
}

inline std::span<double> as_span(Eigen::MatrixXd& matrix) {
  return {matrix.data(), static_cast<std::size_t>(matrix.size())};
}

}  // namespace polyrate
