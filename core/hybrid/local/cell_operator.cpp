#include "core/hybrid/local/cell_operator.hpp"

#include "core/linear/dense.hpp"

namespace polyrate {

using Eigen::MatrixXd;

double OperatorWorkspace::energy(const CellOperator& own, const Eigen::VectorXd& interior,
                                 const Eigen::VectorXd& faces) {
  if (own.unpenalised.size() > 0) {
    Eigen::VectorXd whole(own.unpenalised.rows());
    whole << interior, faces;
    multiply(own.unpenalised, whole.data(), image_);
    return std::abs(image_.dot(whole));
  }
  // The Schur complement's form, and |L' (v_0 - extension' v_b)|^2 for the rest.
  multiply(schur(own), faces.data(), image_);
  double sum = image_.dot(faces);
  excess_.resize(interior.size());
  for (auto j = interior.size() - 1; j >= 0; --j) {
    excess_[j] = interior[j] - own.extension.col(j).dot(faces);
    double term = 0;
    for (auto i = j; i < interior.size(); ++i) term += own.interior_factor(i, j) * excess_[i];
    sum += term * term;
  }
  return std::abs(sum);
}

CellOperator condense(LocalForm form, int interior) {
  const MatrixXd& stiffness = form.stiffness;
  const auto boundary = stiffness.rows() - interior;
  CellOperator result;
  result.unpenalised = std::move(form.unpenalised);
  result.reconstruction = std::move(form.reconstruction);
  result.root_diagonal = stiffness.diagonal().cwiseSqrt();
  result.interior_factor = stiffness.topLeftCorner(interior, interior);
  if (!factorize_cholesky(result.interior_factor)) throw thin_cell_error();
  result.extension =
      divide_by_cholesky(-stiffness.bottomLeftCorner(boundary, interior), result.interior_factor);
  MatrixXd schur = stiffness.bottomRightCorner(boundary, boundary);
  add_product(schur, 1, result.extension, stiffness.topRightCorner(interior, boundary));
  result.schur = SymmetricMatrix(schur);
  return result;
}

}  // namespace polyrate
