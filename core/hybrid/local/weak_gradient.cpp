#include "core/hybrid/local/weak_gradient.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// A polynomial of the top degree is orthogonal to its own derivatives, so the integral of its
/// square times the normal vanishes around the boundary.
double divergence_defect(const BoundaryRule& boundary, const MatrixView& top_degree) {
  const Eigen::VectorXd measures = boundary.normals.rowwise().norm();
  Eigen::VectorXd squares;
  double defect = 0;
  for (int i = 0; i < top_degree.cols(); ++i) {
    squares = top_degree.col(i).cwiseAbs2();
    Point sum;
    for (int axis = 0; axis < boundary.normals.cols(); ++axis) {
      sum[axis] = squares.dot(boundary.normals.col(axis));
    }
    defect += length(sum) / squares.dot(measures);
  }
  return defect;
}

/// Adds what one face gives: <L, phi n> to the gradient, and -<phi_j, phi n> to `products`.
/// @param values of the basis at the face's points
void add_face(const BoundaryRule& boundary, int face, const MatrixView& values,
              WeakGradient& result, Components& products) {
  const FaceRule& rule = boundary.faces[face];
  const int start = result.face_starts[face];
  const int modes = result.face_starts[face + 1] - start;
  const auto count = result.trace.cols();
  const MatrixXd moments = inner_products(values, rule.table().projection);
  const MatrixXd traces = moments.topRows(count).transpose();
  result.trace.middleRows(start, modes) = traces.topRows(modes);
  // On a flat face the normal is constant, and the traces lie among the modes.
  const MatrixXd flat = rule.curved() ? MatrixXd() : product(moments, traces);
  for (int axis = 0; axis < std::ssize(products); ++axis) {
    auto own = result.components[axis].middleCols(result.cell_unknowns() + start, modes);
    if (rule.curved()) {
      const MatrixXd fluxes =
          boundary.normals.col(axis).segment(boundary.starts[face], rule.size()).asDiagonal() *
          values;
      own = inner_products(fluxes, rule.table().modes.leftCols(modes));
      products[axis] -= inner_products(fluxes, values.leftCols(count));
    } else {
      const double normal = rule.scaled_normal(0)[axis];
      own = normal * moments.leftCols(modes);
      products[axis] -= normal * flat;
    }
  }
}

}  // namespace

BoundaryRule::BoundaryRule(const RoundCell& cell, int degree, int q, int rule_degree)
    : points(cell.dimension()) {
  faces.reserve(cell.face_count());
  starts.reserve(cell.face_count());
  int count = 0;
  for (int f = 0; f < cell.face_count(); ++f) {
    faces.push_back(cell.face_rule(f, std::max(degree, cell.degree_on(f, q)), rule_degree));
    starts.push_back(count);
    count += faces.back().size();
  }
  points.resize(count);
  normals.resize(count, cell.dimension());
  int row = 0;
  for (const FaceRule& rule : faces) {
    for (int i = 0; i < rule.size(); ++i, ++row) {
      points.set(row, rule.point(i));
      const Point normal = rule.table().rule.weights[i] * rule.scaled_normal(i);
      for (int axis = 0; axis < normals.cols(); ++axis) normals(row, axis) = normal[axis];
    }
  }
}

WeakGradient weak_gradient(const RoundCell& cell, int k, int q, int r, int m) {
  m = std::max(m, k);
  const int dimension = cell.dimension();
  const auto count = [dimension](int degree) { return polynomial_count(degree, dimension); };
  const int degree = std::max(m, r);
  WeakGradient result;
  result.basis = OrthonormalBasis(cell_quadrature(cell.polytope(), 2 * degree), degree);
  result.face_starts.assign(cell.face_count() + 1, 0);
  for (int f = 0; f < cell.face_count(); ++f) {
    result.face_starts[f + 1] =
        result.face_starts[f] + polynomial_count(cell.degree_on(f, q), dimension - 1);
  }

  const BoundaryRule boundary(cell, m, q, 2 * degree);
  const MatrixXd values = result.basis.values(boundary.points.points());
  result.defect = divergence_defect(boundary, values.rightCols(count(degree) - count(degree - 1)));

  // (grad_w v, phi) = -(v_0, div phi) + <v_b, phi . n>. The face terms come first.
  result.trace.resize(result.face_starts.back(), count(m));
  result.components.assign(dimension, MatrixXd(count(degree), count(k) + result.trace.rows()));
  Components products(dimension, MatrixXd::Zero(count(degree), count(m)));
  for (int f = 0; f < cell.face_count(); ++f) {
    add_face(boundary, f, values.middleRows(boundary.starts[f], boundary.faces[f].size()), result,
             products);
  }

  // The products are -<phi_i phi_j, n> = -(d phi_i, phi_j) - (phi_i, d phi_j). Only the derivative
  // of the polynomial of higher degree counts, so no derivative is ever evaluated.
  result.derivatives.assign(dimension, MatrixXd::Zero(count(m - 1), count(m)));
  for (int axis = 0; axis < dimension; ++axis) {
    for (int n = 0; n <= m; ++n) {
      const int lower = count(n - 1);
      result.derivatives[axis].block(0, lower, lower, count(n) - lower) =
          -products[axis].block(0, lower, lower, count(n) - lower);
      products[axis].block(0, lower, count(n), count(n) - lower).setZero();
    }
    MatrixXd& component = result.components[axis];
    component.leftCols(count(k)) = products[axis].leftCols(count(k));
    if (r < degree) component = MatrixXd(component.topRows(count(r)));
  }
  return result;
}

MatrixXd jump_form(const WeakGradient& gradient, const Eigen::VectorXd& weights) {
  const auto interior = gradient.cell_unknowns();
  const auto boundary = gradient.trace.rows();
  const auto trace = gradient.trace.leftCols(interior);
  const MatrixXd weighted = weights.asDiagonal() * trace;
  MatrixXd form = MatrixXd::Zero(interior + boundary, interior + boundary);
  form.topLeftCorner(interior, interior) = inner_products(trace, weighted);
  form.bottomLeftCorner(boundary, interior) = -weighted;
  form.topRightCorner(interior, boundary) = -weighted.transpose();
  form.diagonal().tail(boundary) = weights;
  return form;
}

}  // namespace polyrate
