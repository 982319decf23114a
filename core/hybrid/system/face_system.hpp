#pragma once

#include <memory>
#include <vector>

#include "core/hybrid/loads.hpp"
#include "core/hybrid/robin.hpp"
#include "core/hybrid/system/face_order.hpp"
#include "core/linear/linear_solver.hpp"

namespace polyrate {

/// The global system on the faces that are not Dirichlet, once the interiors are eliminated.
/// Its order and its analysis depend on the mesh alone, and serve any coefficient.
///
/// In a team a vector has the unknowns on this process's cells, whole on the faces that it shares.
class FaceSystem {
 public:
  /// @pre the skeleton outlives it; a subdomain needs multigrid
  FaceSystem(const Discretization& d, std::vector<bool> dirichlet, bool multigrid,
             Stopwatch& clock);
  FaceSystem(const FaceSystem&) = delete;
  FaceSystem& operator=(const FaceSystem&) = delete;

  [[nodiscard]] const std::vector<bool>& dirichlet() const { return dirichlet_; }
  [[nodiscard]] bool uses_multigrid() const { return multigrid_; }
  [[nodiscard]] Eigen::Index size() const { return order_.pattern.size(); }
  [[nodiscard]] int modes() const { return order_.pattern.block_size; }

  /// Hands the matrix to the linear solver.
  /// @return why that cannot serve it, or nothing
  [[nodiscard]] std::string prepare(const Discretization& d, std::vector<RobinTerm> robin,
                                    Stopwatch& clock);

  /// As LinearSolver::solve().
  SolveOutcome solve(std::span<double> columns, const Accuracy& accuracy, Stopwatch& clock);

  [[nodiscard]] Eigen::VectorXd right_hand_side(const Discretization& d, const Loads& loads) const;

  /// The matrix, with its Dirichlet columns, times the face values. Computed cell by cell, so that
  /// constants give exactly zero, but for the Robin terms, and the fluxes of each cell balance.
  [[nodiscard]] Eigen::VectorXd apply(const Discretization& d, const Eigen::MatrixXd& slots) const;

  /// The size that round-off may give each entry of apply().
  [[nodiscard]] Eigen::VectorXd round_off(const Discretization& d,
                                          const Eigen::MatrixXd& slots) const;

  /// Adds values of the unknowns to both sides of their faces.
  void add(const Discretization& d, const Eigen::VectorXd& unknowns, Eigen::MatrixXd& slots) const;

  /// For each block of unknowns, the lesser of the values that the regions on its sides have.
  [[nodiscard]] std::vector<double> least_by_block(const Discretization& d,
                                                   std::span<const double> by_region) const;

  /// Over the whole team.
  [[nodiscard]] double dot(const Eigen::VectorXd& a, const Eigen::VectorXd& b) const;

 private:
  [[nodiscard]] ElementSystem element_system(const Discretization& d) const;
  void scatter(const Discretization& d, int c, const Eigen::VectorXd& local, bool with_signs,
               Eigen::VectorXd& global) const;
  [[nodiscard]] Eigen::VectorXd completed(Eigen::VectorXd partial) const;

  std::vector<bool> dirichlet_;
  bool multigrid_;
  FaceOrder order_;
  std::vector<RobinTerm> robin_;          ///< of the last matrix
  std::unique_ptr<LinearSolver> solver_;  ///< null without unknowns
};

/// The size of that system, over the whole team.
[[nodiscard]] std::int64_t count_unknowns(const Discretization& d,
                                          const std::vector<bool>& dirichlet);

}  // namespace polyrate
