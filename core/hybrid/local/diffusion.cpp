#include "core/hybrid/local/diffusion.hpp"

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The upper triangle U, by columns, with U' U the coefficient that gives round gradients the
/// energy that `a` gives real ones.
std::array<double, 6> round_root(const RoundCell& cell, const Tensor& a, std::optional<Point> at) {
  const int dimension = cell.dimension();
  if (!is_positive_definite(a, dimension)) {
    throw InputError(fmt::format("a = {} is not positive definite{}", tensor_text(a, dimension),
                                 at ? " at " + coordinates_text(*at, 0, dimension) : ""));
  }
  // The map keeps the determinant, and on a sliver it is more accurate before than after.
  const Point pivots = pivots_of(a, dimension);
  const Point first = cell.gradient_to_offset({1, 0, 0});
  const Point second = cell.gradient_to_offset({0, 1, 0});
  const double square = dot(first, a * first);
  const double xx = std::sqrt(square);
  const double xy = dot(first, a * second) / xx;
  if (dimension == 2) return {xx, xy, std::sqrt(pivots.x / square * pivots.y)};
  const Point third = cell.gradient_to_offset({0, 0, 1});
  const Point rest = second - xy / xx * first;
  const double yy = std::sqrt(dot(rest, a * rest));
  const double xz = dot(first, a * third) / xx;
  const double yz = dot(rest, a * (third - xz / xx * first)) / yy;
  return {xx, xy, yy, xz, yz, std::sqrt(pivots.x / square * pivots.y / (yy * yy) * pivots.z)};
}

/// @param roots a column for each entry of U, with a row for each of the components' or one for all
MatrixXd stacked(const Components& components, Eigen::Index rows, const MatrixView& roots) {
  const auto dimension = static_cast<int>(components.size());
  MatrixXd result = MatrixXd::Zero(dimension * rows, components[0].cols());
  for (int j = 0, entry = 0; j < dimension; ++j) {
    const auto component = components[j].topRows(rows);
    for (int i = 0; i <= j; ++i, ++entry) {
      if (roots.rows() == 1) {
        result.middleRows(i * rows, rows) += roots(0, entry) * component;
      } else {
        result.middleRows(i * rows, rows) += roots.col(entry).asDiagonal() * component;
      }
    }
  }
  return result;
}

}  // namespace

MatrixXd weighted_components(const RoundCell& cell, const Tensor& a, const Components& components,
                             int rows) {
  const auto root = round_root(cell, a, std::nullopt);
  return stacked(components, rows, MatrixXd::Map(root.data(), 1, root.size()));
}

SampledComponents::SampledComponents(const RoundCell& cell, const OrthonormalBasis& basis,
                                     const Components& components, int degree)
    : rule_(cell_quadrature(cell.polytope(), 2 * degree + 4)) {
  const MatrixXd values =
      as_vector(rule_.weights).cwiseSqrt().asDiagonal() * basis.values(rule_.points(), degree);
  for (const MatrixXd& component : components) {
    at_points_.push_back(product(values, component.topRows(values.cols())));
  }
}

SampledComponents::Weighted SampledComponents::weighted(const RoundCell& cell, const Field& a,
                                                        Point corner, double scale) const {
  const int count = rule_.size();
  PointList points(cell.dimension());
  points.resize(count);
  for (int i = 0; i < count; ++i) points.set(i, corner + scale * cell.to_offset(rule_[i]));
  MatrixXd values(count, tensor_entries(cell.dimension()));
  a(points.points(), as_span(values));
  std::array<double, 6> means{};
  for (int j = 0; j < values.cols(); ++j) means[j] = values.col(j).dot(as_vector(rule_.weights));
  for (int i = 0; i < count; ++i) {
    const auto root = round_root(cell, tensor_at(as_span(values), i, count), points[i]);
    for (int j = 0; j < values.cols(); ++j) values(i, j) = root[j];
  }
  return {stacked(at_points_, count, values), tensor_at(means, 0, 1)};
}

}  // namespace polyrate
