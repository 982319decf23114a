#include "core/linear/multigrid/face_cycle.hpp"

#include "core/diagnostics/errors.hpp"
#include "core/linear/multigrid/tune.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {

using Eigen::VectorXd;

FaceCycle::FaceCycle(const ElementPattern& pattern, const Patches& patches,
                     const ElementSystem& system, int dimension)
    : block_size_(pattern.block_size),
      degree_(static_cast<int>(tune("PR_DEG", 4))),
      engine_(pattern.shared.team == nullptr ? std::make_unique<EngineProcess>() : nullptr),
      kinds_(pattern, system),
      products_(pattern, patches, kinds_, system.boundary),
      step_(pattern.size()),
      constants_(pattern.block_count) {
  const auto require = [&](bool definite) {
    if (largest_across(pattern.shared.team, definite ? 0 : 1) == 0) return;
    throw SolveError("a cell's matrix is not positive definite to working precision");
  };
  require(kinds_.definite);
  const std::vector<BlockSides> blocks = block_sides(pattern, patches.elements.items);
  inverse_.emplace(pattern, patches, kinds_, system.boundary, blocks, products_.ranges());
  require(inverse_->definite());
  coarse_.emplace(pattern, patches, kinds_, system.boundary, blocks, dimension, engine_.get());
  engine_.reset();
}

void FaceCycle::apply(const VectorXd& load, VectorXd& solution) {
  smooth(load, solution, true);
  correct(load, solution);
  smooth(load, solution, false);
}

void FaceCycle::smooth(const VectorXd& load, VectorXd& solution, bool from_zero) {
  // It damps the eigenvalues from this up to 1, which the scaled diagonal makes the largest.
  const double lowest = 1 / tune("PR_RATIO", 1.5 * degree_ * degree_);
  const double centre = (1 + lowest) / 2;
  const double radius = (1 - lowest) / 2;
  double rho = radius / centre;
  for (int i = 0; i < degree_; ++i) {
    const double before = rho;
    if (i > 0) rho = 1 / (2 * centre / radius - before);
    const double gain = i == 0 ? 1 / centre : 2 * rho / radius;
    if (i == 0 && from_zero) {
      const auto ranges = products_.ranges();
      parallel_for(static_cast<int>(ranges.size()), [&](int r) {
        auto step = on_range(step_, ranges[r], block_size_);
        step = gain * on_range(load, ranges[r], block_size_);
        inverse_->apply(ranges[r], step.data());
        on_range(solution, ranges[r], block_size_) = step;
      });
      continue;
    }
    products_.multiply(PatchProducts::Operator::matrix, solution.data(),
                       [&](const BlockRange& range, double* image) {
                         auto step = on_range(step_, range, block_size_);
                         auto change = VectorXd::Map(image, step.size());
                         change = gain * (on_range(load, range, block_size_) - change);
                         inverse_->apply(range, image);
                         if (i > 0) change += rho * before * step;
                         if (i + 1 < degree_) step = change;
                         on_range(solution, range, block_size_) += change;
                       });
  }
}

void FaceCycle::correct(const VectorXd& load, VectorXd& solution) {
  using enum PatchProducts::Operator;
  const int b = block_size_;
  products_.multiply(matrix, solution.data(), [&](const BlockRange& range, double* image) {
    auto residual = on_range(step_, range, b);
    residual = on_range(load, range, b) - VectorXd::Map(image, residual.size());
    for (int i = 0; i < range.count; ++i) constants_[range.first + i] = residual[i * b];
    inverse_->apply(range, residual.data());
  });
  products_.multiply(restriction, step_.data(), [&](const BlockRange& range, const double* sums) {
    for (int i = 0; i < range.count; ++i) constants_[range.first + i] += sums[i];
  });
  coarse_->solve(constants_);
  products_.multiply(prolongation, constants_.data(), [&](const BlockRange& range, double* sums) {
    inverse_->apply(range, sums);
    auto own = on_range(solution, range, b);
    own += VectorXd::Map(sums, own.size());
    for (int i = 0; i < range.count; ++i) own[i * b] += constants_[range.first + i];
  });
}

}  // namespace polyrate
