#pragma once

#include <utility>

#include "core/hybrid/local/shape_method.hpp"
#include "core/linear/symmetric.hpp"

namespace polyrate {

/// A cell's stiffness matrix [A00 A0b; Ab0 Abb], with the interior unknowns eliminated.
/// It is that of scale 1. In the plane every scale has the same, and in space it is a factor.
struct CellOperator {
  Eigen::MatrixXd interior_factor;  ///< the Cholesky factor of A00, in the lower triangle
  Eigen::MatrixXd extension;        ///< -Ab0 inverse(A00); its transpose takes v_b to v_0
  SymmetricMatrix schur;            ///< Abb + extension * A0b
  Eigen::VectorXd root_diagonal;    ///< of the whole matrix: the scale of its round-off
  Eigen::MatrixXd unpenalised;      ///< the whole matrix without the penalty, if there is one
  Eigen::MatrixXd reconstruction;   ///< as in LocalForm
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

  /// The square of the norm `energy` on the cell, at scale 1.
  [[nodiscard]] double energy(const CellOperator& own, const Eigen::VectorXd& interior,
                              const Eigen::VectorXd& faces);

 private:
  const CellOperator* unpacked_ = nullptr;
  Eigen::MatrixXd schur_;
  Eigen::VectorXd image_;
  Eigen::VectorXd excess_;
};

/// Eliminates the first `interior` unknowns.
/// @throws SolveError if their block is not positive definite to working precision
[[nodiscard]] CellOperator condense(LocalForm form, int interior);

}  // namespace polyrate
