#include "core/polynomial/basis.hpp"

#include <limits>

#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// x and y times the polynomials of degree n - 1: 2n candidates that span degree n.
void raise(const MatrixXd& values, int n, Points at, MatrixXd& candidates) {
  const auto before = values.middleCols(polynomial_count(n - 2), n);
  candidates.leftCols(n) = as_vector(at.x).asDiagonal() * before;
  candidates.middleCols(n, n) = as_vector(at.y).asDiagonal() * before;
}

/// The least T with T' G T = I, for a Gram matrix G of the given rank. Using every candidate, and
/// not just a basis among them, is what keeps the recurrence stable at high degree.
MatrixXd orthonormal_mixture(MatrixXd gram, int rank, double& least_pivot) {
  MatrixXd factor(gram.rows(), rank);
  for (int j = 0; j < rank; ++j) {
    Eigen::Index pivot = 0;
    least_pivot = gram.diagonal().maxCoeff(&pivot);
    factor.col(j) = gram.col(pivot) / std::sqrt(least_pivot);
    for (int i = 0; i < gram.cols(); ++i) gram.col(i) -= factor(i, j) * factor.col(j);
  }
  MatrixXd normal = inner_products(factor, factor);
  if (!factorize_cholesky(normal)) factor.fill(std::numeric_limits<double>::quiet_NaN());
  return divide_by_cholesky(std::move(factor), normal);
}

}  // namespace

OrthonormalBasis::OrthonormalBasis(const Quadrature& rule, int degree) : steps_(degree) {
  // Rows carry the roots of the weights, so that inner products are plain dot products.
  MatrixXd values(rule.size(), size());
  values.col(0) = as_vector(rule.weights).cwiseSqrt();
  MatrixXd workspace(rule.size(), 2 * degree);
  bool drifting = false;

  for (int n = 1; n <= degree; ++n) {
    Step& step = steps_[n - 1];
    const int known = polynomial_count(n - 1);
    raise(values, n, rule.points(), workspace);
    auto candidates = workspace.leftCols(2 * n);
    auto fresh = values.middleCols(known, n + 1);

    // In exact arithmetic the candidates are already orthogonal to all but the last two degrees.
    const auto recent = values.middleCols(known - (2 * n - 1), 2 * n - 1);
    const MatrixXd overlap = inner_products(recent, candidates);
    add_product(candidates, -1, recent, overlap);
    double least_pivot = 0;
    step.mixture = orthonormal_mixture(inner_products(candidates, candidates), n + 1, least_pivot);
    step.removal = product(overlap, step.mixture);
    fresh.setZero();
    add_product(fresh, 1, candidates, step.mixture);

    // Round-off builds up at high degree and on thin regions; a second pass removes it.
    drifting = drifting || n > 8 || least_pivot < 1e-2;
    if (!drifting) continue;
    MatrixXd removal = inner_products(values.leftCols(known), fresh);
    add_product(fresh, -1, values.leftCols(known), removal);
    removal.bottomRows(step.removal.rows()) += step.removal;
    const MatrixXd rescale = orthonormal_mixture(inner_products(fresh, fresh), n + 1, least_pivot);
    fresh = product(fresh, rescale);
    step = {product(step.mixture, rescale), product(removal, rescale)};
  }
}

void OrthonormalBasis::truncate(int degree) {
  steps_.resize(degree);
  steps_.shrink_to_fit();
}

MatrixXd OrthonormalBasis::values(Points at) const {
  const auto count = static_cast<Eigen::Index>(at.size());
  MatrixXd values = MatrixXd::Zero(count, size());
  values.col(0).setOnes();
  MatrixXd workspace(count, 2 * degree());
  for (int n = 1; n <= degree(); ++n) {
    const Step& step = steps_[n - 1];
    const int known = polynomial_count(n - 1);
    raise(values, n, at, workspace);
    auto fresh = values.middleCols(known, n + 1);
    add_product(fresh, 1, workspace.leftCols(2 * n), step.mixture);
    add_product(fresh, -1, values.middleCols(known - step.removal.rows(), step.removal.rows()),
                step.removal);
  }
  return values;
}

}  // namespace polyrate
