#include "core/methods/hho/hho.hpp"

#include <limits>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/hybrid/local/diffusion.hpp"
#include "core/hybrid/local/shape_method.hpp"
#include "core/hybrid/local/used_shape.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

// The reconstruction p has the mean of v_0, and for every w of degree k + 1
//
//   (a grad p, grad w) = (a grad v_0, grad w) + <v_b - v_0, a grad w . n>.
//
// The basis starts with the constant, so its other polynomials are those to solve for.

/// The Cholesky factor of (a grad w, grad w').
MatrixXd factorized_stiffness(MatrixXd stiffness) {
  if (!factorize_cholesky(stiffness)) throw thin_cell_error();
  return stiffness;
}

class HhoShape : public ShapeMethod {
 public:
  HhoShape(const RoundCell& cell, WeakGradient gradient, int k, bool variable)
      : cell_(cell), gradient_(std::move(gradient)), rest_(gradient_.basis.size() - 1) {
    if (!variable) return;
    sampled_ = SampledComponents(cell, gradient_.basis, gradient_.derivatives, k);
    boundary_.emplace(cell, k, k, 2 * k + 4);
    const MatrixXd values = gradient_.basis.values(boundary_->points.points(), k);
    for (const MatrixXd& derivative : gradient_.derivatives) {
      slopes_.push_back(product(values, derivative.rightCols(rest_)));
    }
    values_ = values;
  }

  /// Here a grad w has degree k, so the right side is that of the weak gradient of degree k.
  [[nodiscard]] LocalForm constant(const Tensor& a) const override {
    const auto count = static_cast<int>(gradient_.cell_unknowns());
    const MatrixXd slopes =
        weighted_components(cell_, a, gradient_.derivatives, count).rightCols(rest_);
    const MatrixXd weak = weighted_components(cell_, a, gradient_.components, count);
    const MatrixXd factor = factorized_stiffness(inner_products(slopes, slopes));
    const auto fitted = [&](const MatrixXd& target) -> MatrixXd {
      return divide_by_cholesky(inner_products(target, slopes), factor).transpose();
    };
    MatrixXd p = fitted(weak);
    // The normal equations square the condition of a sliver or of a strong anisotropy.
    if (factor.diagonal().maxCoeff() > 100 * factor.diagonal().minCoeff()) {
      p += fitted(weak - product(slopes, p));
    }
    const MatrixXd weighted = product(slopes, p);
    return form(inner_products(weighted, weighted), p, a);
  }

  [[nodiscard]] LocalForm variable(const Field& a, Point corner, double scale) const override {
    const auto interior = gradient_.cell_unknowns();
    const auto [slopes, mean_a] = sampled_.weighted(cell_, a, corner, scale);
    const MatrixXd stiffness = inner_products(slopes, slopes.rightCols(rest_));
    const MatrixXd fluxes = boundary_fluxes(a, corner, scale);

    MatrixXd sides(interior + gradient_.trace.rows(), rest_);
    sides.topRows(interior) = stiffness.topRows(interior) - inner_products(values_, fluxes);
    for (int f = 0; f < cell_.face_count(); ++f) {
      const FaceRule& rule = boundary_->faces[f];
      const int modes = gradient_.face_starts[f + 1] - gradient_.face_starts[f];
      sides.middleRows(interior + gradient_.face_starts[f], modes) = inner_products(
          rule.table().modes.leftCols(modes), fluxes.middleRows(boundary_->starts[f], rule.size()));
    }
    const MatrixXd p =
        divide_by_cholesky(sides, factorized_stiffness(stiffness.bottomRows(rest_))).transpose();
    return form(product(sides, p), p, mean_a);
  }

  [[nodiscard]] Shape release() override {
    return {cell_, std::nullopt, std::move(gradient_.basis), std::move(gradient_.derivatives)};
  }

 private:
  /// a grad w . n times the weights, with a row for each point of the boundary.
  [[nodiscard]] MatrixXd boundary_fluxes(const Field& a, Point corner, double scale) const {
    const int count = boundary_->points.size();
    const int dimension = cell_.dimension();
    // A coefficient that jumps at the face must be read on this side of it.
    const double inset = 64 * std::numeric_limits<double>::epsilon() * (length(corner) + scale);
    std::vector<Point> normals(count);
    PointList points(dimension);
    points.resize(count);
    for (int i = 0; i < count; ++i) {
      Point round;
      for (int axis = 0; axis < dimension; ++axis) round[axis] = boundary_->normals(i, axis);
      normals[i] = cell_.gradient_to_offset(round);
      const Point inward = normals[i] == Point() ? Point() : -inset * normalized(normals[i]);
      points.set(i, corner + scale * cell_.to_offset(boundary_->points[i]) + inward);
    }
    MatrixXd values(count, tensor_entries(dimension));
    a(points.points(), as_span(values));
    for (int i = 0; i < count; ++i) {
      const Point conormal = cell_.flux_to_round(tensor_at(as_span(values), i, count) * normals[i]);
      for (int axis = 0; axis < dimension; ++axis) values(i, axis) = conormal[axis];
    }
    MatrixXd fluxes = MatrixXd::Zero(count, rest_);
    for (int axis = 0; axis < dimension; ++axis) {
      fluxes += values.col(axis).asDiagonal() * slopes_[axis];
    }
    return fluxes;
  }

  /// Adds the penalty (d / h_F) (n . a n) |delta_F - delta_T|^2 to the energy of p.
  /// @param p from the unknowns to the coefficients of p, but for the first
  [[nodiscard]] LocalForm form(MatrixXd energy, const MatrixXd& p, const Tensor& mean_a) const {
    const auto interior = gradient_.cell_unknowns();
    const MatrixXd& trace = gradient_.trace;
    // The part of p in P_k cancels, which leaves the trace of v_0 and of the top degree, less v_b.
    const auto top = trace.cols() - interior;
    MatrixXd misses = product(trace.rightCols(top), p.bottomRows(top));
    misses.leftCols(interior) += trace.leftCols(interior);
    misses.rightCols(trace.rows()).diagonal().array() -= 1;
    for (int f = 0; f < cell_.face_count(); ++f) {
      const int start = gradient_.face_starts[f];
      misses.middleRows(start, gradient_.face_starts[f + 1] - start) *=
          std::sqrt(cell_.dimension() / cell_.face_diameter(f) * cell_.normal_diffusion(f, mean_a));
    }
    LocalForm result{std::move(energy), {}, MatrixXd::Zero(rest_ + 1, p.cols())};
    result.stiffness += inner_products(misses, misses);
    result.reconstruction(0, 0) = 1;
    result.reconstruction.bottomRows(rest_) = p;
    return result;
  }

  const RoundCell& cell_;
  WeakGradient gradient_;
  int rest_;  ///< the polynomials of degree k + 1, but for the constant
  // For a coefficient that varies: the gradients inside, and they and P_k on the boundary.
  SampledComponents sampled_;
  std::optional<BoundaryRule> boundary_;
  Components slopes_;
  MatrixXd values_;
};

}  // namespace

LocalMethod hybrid_high_order(int k) {
  return {k, k, k + 1, [k](const UsedShape& shape, const std::string& mesh_name, bool variable) {
            WeakGradient gradient = weak_gradient(shape.cell, k, k, k, k + 1);
            if (!gradient.accurate()) {
              throw InputError(fmt::format(
                  "polynomials of degree {} cannot be computed accurately on {}. Use a lower k, "
                  "or split the cell.",
                  k + 1, shape.text(mesh_name)));
            }
            return std::make_unique<HhoShape>(shape.cell, std::move(gradient), k, variable);
          }};
}

}  // namespace polyrate
