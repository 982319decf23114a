#pragma once

#include <memory>
#include <vector>

#include "core/diagnostics/stopwatch.hpp"
#include "core/hybrid/loads.hpp"
#include "core/hybrid/robin.hpp"
#include "core/linear/cholesky.hpp"
#include "core/linear/dissection.hpp"

namespace polyrate {

/// The global system on the faces that are not Dirichlet, once the interiors are eliminated.
/// Its order and its analysis depend on the mesh alone, and serve any coefficient.
class FaceSystem {
 public:
  FaceSystem(const Mesh& mesh, const Skeleton& skeleton, std::vector<bool> dirichlet, Cuts cuts,
             Stopwatch& clock);

  [[nodiscard]] const std::vector<bool>& dirichlet() const { return dirichlet_; }
  [[nodiscard]] Eigen::Index size() const { return matrix_.size(); }
  [[nodiscard]] int modes() const { return matrix_.block_size(); }

  /// Assembles and factorises. Where round-off makes the matrix indefinite, its diagonal is raised
  /// a little: the factor only has to precondition apply().
  /// @return false if it is indefinite even so
  [[nodiscard]] bool factorize(const Discretization& d, std::vector<RobinTerm> robin,
                               Stopwatch& clock);

  /// Multiplies each column by the inverse of the factorised matrix.
  void precondition(Eigen::MatrixXd& columns);

  [[nodiscard]] Eigen::VectorXd right_hand_side(const Discretization& d, const Loads& loads) const;

  /// The matrix, with its Dirichlet columns, times the face values. Computed cell by cell, so that
  /// constants give exactly zero, but for the Robin terms, and the fluxes of each cell balance.
  [[nodiscard]] Eigen::VectorXd apply(const Discretization& d, const Eigen::MatrixXd& slots) const;

  /// The size that round-off may give each entry of apply().
  [[nodiscard]] Eigen::VectorXd round_off(const Discretization& d,
                                          const Eigen::MatrixXd& slots) const;

  /// Adds values of the unknowns to both sides of their faces.
  void add(const Discretization& d, const Eigen::VectorXd& unknowns, Eigen::MatrixXd& slots) const;

 private:
  [[nodiscard]] std::span<const int> places_of(const Discretization& d, int c) const;
  void assemble(const Discretization& d, double shift);
  void scatter(const Discretization& d, int c, const Eigen::VectorXd& local, bool with_signs,
               Eigen::VectorXd& global) const;

  std::vector<bool> dirichlet_;
  std::vector<int> places_;       ///< of each block in the matrix, or absent
  std::vector<int> cell_places_;  ///< the same for the blocks of each cell in turn
  std::vector<RobinTerm> robin_;  ///< of the last factorisation
  BlockMatrix matrix_;
  std::unique_ptr<SparseCholesky> cholesky_;  ///< null without unknowns
};

}  // namespace polyrate
