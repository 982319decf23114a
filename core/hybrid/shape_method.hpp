#pragma once

#include <Eigen/Core>

#include "core/hybrid/round_cell.hpp"
#include "core/polynomial/basis.hpp"

namespace polyrate {

/// What the cells of one shape share, whatever their coefficient.
struct Shape {
  RoundCell cell;
  int gradient_degree = 0;
  OrthonormalBasis basis;        ///< of the cell unknowns
  Eigen::MatrixXd derivative_x;  ///< from that basis to its polynomials of one degree less
  Eigen::MatrixXd derivative_y;
};

/// A cell's bilinear form. Its unknowns are the coefficients of v_0 in the shape's basis, then for
/// each edge those of v_b in the Legendre polynomials along it, counter-clockwise.
struct LocalForm {
  Eigen::MatrixXd stiffness;
  Eigen::MatrixXd unpenalised;  ///< the form of the norm `energy`; empty if that is `stiffness`
};

/// A local method on the cells of one shape. The const members are thread-safe.
class ShapeMethod {
 public:
  virtual ~ShapeMethod() = default;

  /// In two dimensions the form does not depend on the cell's size.
  [[nodiscard]] virtual LocalForm constant(Tensor a) const = 0;
  /// For the cell with this first corner and scale.
  /// @throws InputError where a is not positive definite
  [[nodiscard]] virtual LocalForm variable(const Field& a, Point corner, double scale) const = 0;
  /// Gives up what the solution needs to keep. No other call may follow.
  [[nodiscard]] virtual Shape release() = 0;
};

}  // namespace polyrate
