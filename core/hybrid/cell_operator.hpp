#pragma once

#include <utility>

#include "core/linear/symmetric.hpp"
#include "core/methods/wg/gradient_degree.hpp"

namespace polyrate {

/// A cell's stiffness matrix [A00 A0b; Ab0 Abb], with the interior unknowns eliminated.
/// In two dimensions it does not depend on the cell's size.
struct CellOperator {
  Eigen::MatrixXd interior_factor;  ///< the Cholesky factor of A00, in the lower triangle
  Eigen::MatrixXd extension;        ///< -Ab0 inverse(A00); its transpose takes v_b to v_0
  SymmetricMatrix schur;            ///< Abb + extension * A0b
  Eigen::VectorXd root_diagonal;    ///< of the whole matrix: the scale of its round-off
  Eigen::MatrixXd unpenalised;      ///< the whole matrix without the penalty, if there is one
};

/// Works with the operators of one cell after another, and unpacks each once for the cells in a row
/// that share it. The operators must outlive it.
class OperatorWorkspace {
 public:
  /// Valid until the next call.
  [[nodiscard]] const Eigen::MatrixXd& schur(const CellOperator& own) {
    if (std::exchange(unpacked_, &own) != &own) own.schur.unpack(schur_);
    return schur_;
  }

  /// (a grad_w v, grad_w v) on the cell.
  [[nodiscard]] double energy(const CellOperator& own, const Eigen::VectorXd& interior,
                              const Eigen::VectorXd& edges);

 private:
  const CellOperator* unpacked_ = nullptr;
  Eigen::MatrixXd schur_;
  Eigen::VectorXd image_;
  Eigen::VectorXd excess_;
};

/// Builds the operators of the cells of one shape. Refers to its arguments.
class OperatorBuilder {
 public:
  /// @param variable whether any of those cells has a coefficient that varies
  OperatorBuilder(const RoundCell& cell, const ChosenGradient& chosen, const Scheme& scheme,
                  bool variable);

  [[nodiscard]] CellOperator constant(Tensor a) const;

  /// For the cell with this first corner and scale.
  /// @throws InputError where a is not positive definite
  [[nodiscard]] CellOperator variable(const Field& a, Point corner, double scale) const;

 private:
  /// @param weighted the matrix H with H' H = (a grad_w v, grad_w w)
  [[nodiscard]] CellOperator condense(const Eigen::MatrixXd& weighted, Tensor mean_a) const;

  const RoundCell& cell_;
  const ChosenGradient& chosen_;
  const Scheme& scheme_;
  Quadrature rule_;
  Eigen::MatrixXd x_at_points_;
  Eigen::MatrixXd y_at_points_;
};

}  // namespace polyrate
