#include "core/polynomial/basis.hpp"

#include <limits>

#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The polynomials that have just this degree.
int count_of_degree(int degree, int dimension) {
  return polynomial_count(degree, dimension - 1);
}

/// Each coordinate times the polynomials of degree n - 1: candidates that span degree n.
auto raise(const MatrixView& values, int n, Points at, MatrixXd& workspace) {
  const int dimension = at.dimension();
  const int count = count_of_degree(n - 1, dimension);
  const auto before = values.middleCols(polynomial_count(n - 2, dimension), count);
  auto candidates = workspace.topLeftCorner(values.rows(), dimension * count);
  for (int axis = 0; axis < dimension; ++axis) {
    candidates.middleCols(axis * count, count) = as_vector(at.along(axis)).asDiagonal() * before;
  }
  return candidates;
}

/// The least T with T' G T = I, for a Gram matrix G of the given rank. Using every candidate, and
/// not just a basis among them, is what keeps the recurrence stable at high degree.
MatrixXd orthonormal_mixture(MatrixXd gram, int rank, Pivots pivots, double& least_pivot) {
  MatrixXd factor(gram.rows(), rank);
  for (int j = 0; j < rank; ++j) {
    Eigen::Index pivot = j + 1 < rank ? j : gram.rows() - 1;
    least_pivot = pivots == Pivots::fixed ? gram(pivot, pivot) : gram.diagonal().maxCoeff(&pivot);
    factor.col(j) = gram.col(pivot) / std::sqrt(least_pivot);
    for (int i = 0; i < gram.cols(); ++i) gram.col(i) -= factor(i, j) * factor.col(j);
  }
  MatrixXd normal = inner_products(factor, factor);
  if (!factorize_cholesky(normal)) factor.fill(std::numeric_limits<double>::quiet_NaN());
  return divide_by_cholesky(std::move(factor), normal);
}

}  // namespace

OrthonormalBasis::OrthonormalBasis(const Quadrature& rule, int degree, Pivots pivots)
    : dimension_(rule.dimension), steps_(degree) {
  // Rows carry the roots of the weights, so that inner products are plain dot products.
  MatrixXd values(rule.size(), size());
  values.col(0) = as_vector(rule.weights).cwiseSqrt();
  MatrixXd workspace(rule.size(), dimension_ * count_of_degree(degree - 1, dimension_));
  bool drifting = false;

  for (int n = 1; n <= degree; ++n) {
    Step& step = steps_[n - 1];
    const int known = polynomial_count(n - 1, dimension_);
    const int count = count_of_degree(n, dimension_);
    auto candidates = raise(values, n, rule.points(), workspace);
    auto fresh = values.middleCols(known, count);

    // In exact arithmetic the candidates are already orthogonal to all but the last two degrees.
    const int older = polynomial_count(n - 3, dimension_);
    const auto recent = values.middleCols(older, known - older);
    const MatrixXd overlap = inner_products(recent, candidates);
    add_product(candidates, -1, recent, overlap);
    double least_pivot = 0;
    step.mixture =
        orthonormal_mixture(inner_products(candidates, candidates), count, pivots, least_pivot);
    step.removal = product(overlap, step.mixture);
    fresh.setZero();
    add_product(fresh, 1, candidates, step.mixture);

    // Round-off builds up at high degree and on thin regions; a second pass removes it.
    drifting = drifting || n > 8 || least_pivot < 1e-2;
    if (!drifting) continue;
    MatrixXd removal = inner_products(values.leftCols(known), fresh);
    add_product(fresh, -1, values.leftCols(known), removal);
    removal.bottomRows(step.removal.rows()) += step.removal;
    const MatrixXd rescale =
        orthonormal_mixture(inner_products(fresh, fresh), count, pivots, least_pivot);
    fresh = product(fresh, rescale);
    step = {product(step.mixture, rescale), product(removal, rescale)};
  }
}

void OrthonormalBasis::truncate(int degree) {
  steps_.resize(degree);
  steps_.shrink_to_fit();
}

MatrixXd OrthonormalBasis::values(Points at, int degree) const {
  // So many points at a time stay in the fast caches.
  constexpr std::size_t chunk = 512;
  MatrixXd all = MatrixXd::Zero(std::ssize(at.x), polynomial_count(degree, dimension_));
  all.col(0).setOnes();
  MatrixXd workspace(std::min(at.size(), chunk),
                     dimension_ * count_of_degree(degree - 1, dimension_));
  for (std::size_t first = 0; first < at.size(); first += chunk) {
    const std::size_t count = std::min(chunk, at.size() - first);
    const Points part{at.x.subspan(first, count), at.y.subspan(first, count),
                      dimension_ == 3 ? at.z.subspan(first, count) : std::span<const double>()};
    auto values = all.middleRows(first, count);
    for (int n = 1; n <= degree; ++n) {
      const Step& step = steps_[n - 1];
      const int known = polynomial_count(n - 1, dimension_);
      auto fresh = values.middleCols(known, step.mixture.cols());
      add_product(fresh, 1, raise(values, n, part, workspace), step.mixture);
      add_product(fresh, -1, values.middleCols(known - step.removal.rows(), step.removal.rows()),
                  step.removal);
    }
  }
  return all;
}

}  // namespace polyrate
