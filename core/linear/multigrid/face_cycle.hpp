#pragma once

#include <optional>

#include "core/linear/multigrid/coarse_level.hpp"
#include "core/linear/multigrid/inverse_diagonal.hpp"

namespace polyrate {

/// The preconditioner: Chebyshev smoothing by blocks of a face, around a correction from the
/// constant modes. That is extended on each element, and averaged with the weights of the diagonal.
class FaceCycle {
 public:
  /// The pattern must outlive it.
  /// @throws SolveError, on every process, if the matrix is not definite; or if the engine fails
  FaceCycle(const ElementPattern& pattern, const Patches& patches, const ElementSystem& system,
            int dimension);

  [[nodiscard]] PatchProducts& products() { return products_; }

  void apply(const Eigen::VectorXd& load, Eigen::VectorXd& solution);

 private:
  /// Where a range starts in each vector.
  struct Starts {
    const double* load;
    double* solution;
    double* step;
  };

  Starts starts(const BlockRange& range, const Eigen::VectorXd& load, Eigen::VectorXd& solution);
  void smooth(const Eigen::VectorXd& load, Eigen::VectorXd& solution, bool from_zero);
  void correct(const Eigen::VectorXd& load, Eigen::VectorXd& solution);

  int block_size_;
  int degree_;  ///< of the smoother
  std::unique_ptr<EngineProcess> engine_;
  ElementKinds kinds_;
  PatchProducts products_;
  std::optional<InverseDiagonal> inverse_;
  std::optional<CoarseLevel> coarse_;
  Eigen::VectorXd step_;
  std::vector<double> constants_;
};

}  // namespace polyrate
