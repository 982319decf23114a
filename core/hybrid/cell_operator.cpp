#include "core/hybrid/cell_operator.hpp"

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The upper triangle U with U' U = the round cell's coefficient, stored as a Tensor.
/// @throws InputError if `a` is not positive definite
Tensor round_root(const RoundCell& cell, Tensor a, std::optional<Point> at) {
  // The map keeps the determinant, and on a sliver it is more accurate before than after.
  const double pivot = a.yy - a.xy * (a.xy / a.xx);
  if (!(a.xx > 0 && pivot > 0 && std::isfinite(a.xx + pivot))) {
    throw InputError(fmt::format("a = [[{0:g}, {1:g}], [{1:g}, {2:g}]] is not positive definite{3}",
                                 a.xx, a.xy, a.yy,
                                 at ? fmt::format(" at ({:g}, {:g})", at->x, at->y) : ""));
  }
  const Tensor round = cell.to_round(a);
  const double first = std::sqrt(round.xx);
  return {first, round.xy / first, std::sqrt(a.xx / round.xx * pivot)};
}

}  // namespace

double OperatorWorkspace::energy(const CellOperator& own, const Eigen::VectorXd& interior,
                                 const Eigen::VectorXd& edges) {
  if (own.unpenalised.size() > 0) {
    Eigen::VectorXd whole(own.unpenalised.rows());
    whole << interior, edges;
    multiply(own.unpenalised, whole.data(), image_);
    return std::abs(image_.dot(whole));
  }
  // The Schur complement's form, and |L' (v_0 - extension' v_b)|^2 for the rest.
  multiply(schur(own), edges.data(), image_);
  double sum = image_.dot(edges);
  excess_.resize(interior.size());
  for (auto j = interior.size() - 1; j >= 0; --j) {
    excess_[j] = interior[j] - own.extension.col(j).dot(edges);
    double term = 0;
    for (auto i = j; i < interior.size(); ++i) term += own.interior_factor(i, j) * excess_[i];
    sum += term * term;
  }
  return std::abs(sum);
}

OperatorBuilder::OperatorBuilder(const RoundCell& cell, const ChosenGradient& chosen,
                                 const Scheme& scheme, bool variable)
    : cell_(cell), chosen_(chosen), scheme_(scheme) {
  if (!variable) return;
  const int count = polynomial_count(chosen.r);
  rule_ = polygon_quadrature(cell.corners(), 2 * chosen.r + 4);
  const MatrixXd values = as_vector(rule_.weights).cwiseSqrt().asDiagonal() *
                          chosen.gradient.basis.values(rule_.points()).leftCols(count);
  x_at_points_ = product(values, chosen.gradient.x.topRows(count));
  y_at_points_ = product(values, chosen.gradient.y.topRows(count));
}

CellOperator OperatorBuilder::constant(Tensor a) const {
  const int count = polynomial_count(chosen_.r);
  const auto x = chosen_.gradient.x.topRows(count);
  const auto y = chosen_.gradient.y.topRows(count);
  const Tensor root = round_root(cell_, a, std::nullopt);
  MatrixXd weighted(2 * count, x.cols());
  weighted.topRows(count) = root.xx * x + root.xy * y;
  weighted.bottomRows(count) = root.yy * y;
  return condense(weighted, a);
}

CellOperator OperatorBuilder::variable(const Field& a, Point corner, double scale) const {
  const int count = rule_.size();
  std::vector<double> x(count);
  std::vector<double> y(count);
  for (int i = 0; i < count; ++i) {
    const Point point = corner + scale * cell_.to_offset({rule_.x[i], rule_.y[i]});
    x[i] = point.x;
    y[i] = point.y;
  }
  MatrixXd values(count, 3);
  a({x, y}, as_span(values));
  const auto mean = [&](int component) {
    return values.col(component).dot(as_vector(rule_.weights));
  };
  const Tensor mean_a{mean(0), mean(1), mean(2)};
  for (int i = 0; i < count; ++i) {
    const Tensor root =
        round_root(cell_, {values(i, 0), values(i, 1), values(i, 2)}, Point{x[i], y[i]});
    values.row(i) << root.xx, root.xy, root.yy;
  }
  MatrixXd weighted(2 * count, x_at_points_.cols());
  weighted.topRows(count) =
      values.col(0).asDiagonal() * x_at_points_ + values.col(1).asDiagonal() * y_at_points_;
  weighted.bottomRows(count) = values.col(2).asDiagonal() * y_at_points_;
  return condense(weighted, mean_a);
}

CellOperator OperatorBuilder::condense(const MatrixXd& weighted, Tensor mean_a) const {
  const int interior = polynomial_count(scheme_.k);
  const int modes = scheme_.q + 1;
  const int boundary = cell_.edge_count() * modes;
  CellOperator result;
  MatrixXd stiffness = inner_products(weighted, weighted);
  if (scheme_.method.penalty > 0) {
    // penalty * (n . a n) / diameter, integrated along each edge
    Eigen::VectorXd weights(boundary);
    for (int e = 0; e < cell_.edge_count(); ++e) {
      const Point normal = cell_.gradient_to_offset({cell_.edge(e).y, -cell_.edge(e).x});
      weights.segment(e * modes, modes)
          .fill(scheme_.method.penalty * dot(normal, mean_a * normal) /
                (length(normal) * cell_.diameter()));
    }
    result.unpenalised = stiffness;
    stiffness += jump_form(chosen_.gradient, weights);
  }
  result.root_diagonal = stiffness.diagonal().cwiseSqrt();
  result.interior_factor = stiffness.topLeftCorner(interior, interior);
  if (!factorize_cholesky(result.interior_factor)) {
    throw SolveError(
        "a cell is too thin, or its coefficient too anisotropic, for double precision");
  }
  result.extension =
      divide_by_cholesky(-stiffness.bottomLeftCorner(boundary, interior), result.interior_factor);
  MatrixXd schur = stiffness.bottomRightCorner(boundary, boundary);
  add_product(schur, 1, result.extension, stiffness.topRightCorner(interior, boundary));
  result.schur = SymmetricMatrix(schur);
  return result;
}

}  // namespace polyrate
