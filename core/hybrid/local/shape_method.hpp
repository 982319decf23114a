#pragma once

#include <optional>

#include <Eigen/Core>

#include "core/hybrid/local/weak_gradient.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// What the cells of one shape share, whatever their coefficient.
struct Shape {
  RoundCell cell;
  std::optional<int> gradient_degree;  ///< r, where that is a choice
  OrthonormalBasis basis;  ///< of the field; the cell unknowns are its first coefficients
  Components derivatives;  ///< from that basis to its polynomials of one degree less
};

/// A cell's bilinear form, at scale 1. Its unknowns are the coefficients of v_0 in the shape's
/// basis, then for each face those of v_b in the modes of RoundCell::face_rule().
struct LocalForm {
  Eigen::MatrixXd stiffness;
  Eigen::MatrixXd unpenalised;     ///< the form of the norm `energy`; empty if that is `stiffness`
  Eigen::MatrixXd reconstruction;  ///< from the unknowns to the field; empty if that is v_0
};

/// For a local matrix that should be positive definite, and is not.
[[nodiscard]] inline SolveError thin_cell_error() {
  return SolveError("a cell is too thin, or its coefficient too anisotropic, for double precision");
}

/// A local method on the cells of one shape. The const members are thread-safe.
class ShapeMethod {
 public:
  virtual ~ShapeMethod() = default;

  [[nodiscard]] virtual LocalForm constant(const Tensor& a) const = 0;
  /// For the cell with this first corner and scale.
  /// @throws InputError where a is not positive definite
  [[nodiscard]] virtual LocalForm variable(const Field& a, Point corner, double scale) const = 0;
  /// Gives up what the solution needs to keep. No other call may follow.
  [[nodiscard]] virtual Shape release() = 0;
};

}  // namespace polyrate
