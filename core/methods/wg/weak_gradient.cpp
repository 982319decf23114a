#include "core/methods/wg/weak_gradient.hpp"

#include <algorithm>

#include "core/hybrid/edge_projection.hpp"
#include "core/linear/dense.hpp"
#include "core/polynomial/gauss.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The outward normal of an edge, times its length.
Point scaled_normal(const RoundCell& cell, int edge) {
  return {cell.edge(edge).y, -cell.edge(edge).x};
}

/// The basis at the points of `rule` on each edge in turn.
MatrixXd values_on_edges(const RoundCell& cell, const OrthonormalBasis& basis,
                         const LineRule& rule) {
  std::vector<double> x;
  std::vector<double> y;
  x.reserve(cell.edge_count() * rule.points.size());
  y.reserve(x.capacity());
  for (int e = 0; e < cell.edge_count(); ++e) {
    for (const double t : rule.points) {
      const Point point = cell.corners()[e] + t * cell.edge(e);
      x.push_back(point.x);
      y.push_back(point.y);
    }
  }
  return basis.values({x, y});
}

/// A polynomial of the top degree is orthogonal to its own derivatives, so the integral of its
/// square times the normal vanishes around the boundary.
double divergence_defect(const RoundCell& cell, const MatrixXd& values, const LineRule& rule,
                         int degree) {
  const auto count = static_cast<int>(rule.points.size());
  double defect = 0;
  for (int i = polynomial_count(degree - 1); i < polynomial_count(degree); ++i) {
    Point sum;
    double size = 0;
    for (int e = 0; e < cell.edge_count(); ++e) {
      const double mean_square =
          values.col(i).segment(e * count, count).cwiseAbs2().dot(as_vector(rule.weights));
      sum = sum + mean_square * scaled_normal(cell, e);
      size += mean_square * length(cell.edge(e));
    }
    defect += length(sum) / size;
  }
  return defect;
}

}  // namespace

WeakGradient weak_gradient(const RoundCell& cell, int k, int q, int r) {
  const int degree = std::max(k, r);
  const int interior = polynomial_count(k);
  const int edges = cell.edge_count();
  WeakGradient result;
  result.basis = OrthonormalBasis(polygon_quadrature(cell.corners(), 2 * degree), degree);
  const int size = result.basis.size();

  const LineRule& rule = gauss_rule(2 * degree);
  const auto count = static_cast<int>(rule.points.size());
  const MatrixXd values = values_on_edges(cell, result.basis, rule);
  result.defect = divergence_defect(cell, values, rule, degree);

  // (grad_w v, phi) = -(v_0, div phi) + <v_b, phi . n>. The edge terms come first.
  const MatrixXd projection = legendre_projection(rule, k);
  MatrixXd x = MatrixXd::Zero(size, interior + edges * (q + 1));
  MatrixXd y = x;
  result.trace.resize(edges * (q + 1), interior);
  for (int e = 0; e < edges; ++e) {
    const MatrixXd moments = inner_products(values.middleRows(e * count, count), projection);
    const MatrixXd traces = moments.topRows(interior).transpose();
    const Point normal = scaled_normal(cell, e);
    x.middleCols(interior + e * (q + 1), q + 1) = normal.x * moments.leftCols(q + 1);
    y.middleCols(interior + e * (q + 1), q + 1) = normal.y * moments.leftCols(q + 1);
    result.trace.middleRows(e * (q + 1), q + 1) = traces.topRows(q + 1);
    const MatrixXd products = product(moments, traces);
    x.leftCols(interior) -= normal.x * products;
    y.leftCols(interior) -= normal.y * products;
  }

  // The first columns now hold -<phi_i phi_j, n> = -(d phi_i, phi_j) - (phi_i, d phi_j). Only the
  // derivative of the polynomial of higher degree counts, so no derivative is ever evaluated.
  result.derivative_x = result.derivative_y = MatrixXd::Zero(polynomial_count(k - 1), interior);
  for (int n = 0; n <= k; ++n) {
    const int lower = polynomial_count(n - 1);
    result.derivative_x.block(0, lower, lower, n + 1) = -x.block(0, lower, lower, n + 1);
    result.derivative_y.block(0, lower, lower, n + 1) = -y.block(0, lower, lower, n + 1);
    x.block(0, lower, polynomial_count(n), n + 1).setZero();
    y.block(0, lower, polynomial_count(n), n + 1).setZero();
  }
  result.x = x.topRows(polynomial_count(r));
  result.y = y.topRows(polynomial_count(r));
  return result;
}

MatrixXd jump_form(const WeakGradient& gradient, const Eigen::VectorXd& weights) {
  const auto interior = gradient.trace.cols();
  const auto boundary = gradient.trace.rows();
  const MatrixXd weighted = weights.asDiagonal() * gradient.trace;
  MatrixXd form = MatrixXd::Zero(interior + boundary, interior + boundary);
  form.topLeftCorner(interior, interior) = inner_products(gradient.trace, weighted);
  form.bottomLeftCorner(boundary, interior) = -weighted;
  form.topRightCorner(interior, boundary) = -weighted.transpose();
  form.diagonal().tail(boundary) = weights;
  return form;
}

}  // namespace polyrate
