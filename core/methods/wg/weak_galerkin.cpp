#include "core/methods/wg/weak_galerkin.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/hybrid/shape_method.hpp"
#include "core/linear/dense.hpp"
#include "core/methods/wg/gradient_degree.hpp"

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
                                 a.xx, a.xy, a.yy, at ? " at " + coordinates_text(*at) : ""));
  }
  const Tensor round = cell.to_round(a);
  const double first = std::sqrt(round.xx);
  return {first, round.xy / first, std::sqrt(a.xx / round.xx * pivot)};
}

class WeakGalerkinShape : public ShapeMethod {
 public:
  WeakGalerkinShape(const RoundCell& cell, ChosenGradient chosen, const Scheme& scheme,
                    bool variable)
      : cell_(cell), chosen_(std::move(chosen)), scheme_(scheme) {
    if (!variable) return;
    const WeakGradient& gradient = chosen_.gradient;
    const int count = polynomial_count(chosen_.r);
    rule_ = polygon_quadrature(cell.corners(), 2 * chosen_.r + 4);
    const MatrixXd values = as_vector(rule_.weights).cwiseSqrt().asDiagonal() *
                            gradient.basis.values(rule_.points()).leftCols(count);
    x_at_points_ = product(values, gradient.x.topRows(count));
    y_at_points_ = product(values, gradient.y.topRows(count));
  }

  [[nodiscard]] LocalForm constant(Tensor a) const override;
  [[nodiscard]] LocalForm variable(const Field& a, Point corner, double scale) const override;

  [[nodiscard]] Shape release() override {
    WeakGradient& gradient = chosen_.gradient;
    gradient.basis.truncate(scheme_.k);
    return {cell_, chosen_.r, std::move(gradient.basis), std::move(gradient.derivative_x),
            std::move(gradient.derivative_y)};
  }

 private:
  /// @param weighted the matrix H with H' H = (a grad_w v, grad_w w)
  [[nodiscard]] LocalForm form(const MatrixXd& weighted, Tensor mean_a) const;

  const RoundCell& cell_;
  ChosenGradient chosen_;
  Scheme scheme_;
  Quadrature rule_;
  MatrixXd x_at_points_;
  MatrixXd y_at_points_;
};

LocalForm WeakGalerkinShape::constant(Tensor a) const {
  const int count = polynomial_count(chosen_.r);
  const auto x = chosen_.gradient.x.topRows(count);
  const auto y = chosen_.gradient.y.topRows(count);
  const Tensor root = round_root(cell_, a, std::nullopt);
  MatrixXd weighted(2 * count, x.cols());
  weighted.topRows(count) = root.xx * x + root.xy * y;
  weighted.bottomRows(count) = root.yy * y;
  return form(weighted, a);
}

LocalForm WeakGalerkinShape::variable(const Field& a, Point corner, double scale) const {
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
  return form(weighted, mean_a);
}

LocalForm WeakGalerkinShape::form(const MatrixXd& weighted, Tensor mean_a) const {
  const int modes = scheme_.q + 1;
  LocalForm result{inner_products(weighted, weighted)};
  if (scheme_.method.penalty > 0) {
    // penalty * (n . a n) / diameter, integrated along each edge
    Eigen::VectorXd weights(cell_.edge_count() * modes);
    for (int e = 0; e < cell_.edge_count(); ++e) {
      const Point normal = cell_.gradient_to_offset({cell_.edge(e).y, -cell_.edge(e).x});
      weights.segment(e * modes, modes)
          .fill(scheme_.method.penalty * dot(normal, mean_a * normal) /
                (length(normal) * cell_.diameter()));
    }
    result.unpenalised = result.stiffness;
    result.stiffness += jump_form(chosen_.gradient, weights);
  }
  return result;
}

}  // namespace

LocalMethod weak_galerkin(const Scheme& scheme) {
  return {scheme.k, scheme.q,
          [scheme](const UsedShape& shape, const std::string& mesh_name, bool variable) {
            return std::make_unique<WeakGalerkinShape>(
                shape.cell, choose_gradient(shape, scheme, mesh_name), scheme, variable);
          }};
}

}  // namespace polyrate
