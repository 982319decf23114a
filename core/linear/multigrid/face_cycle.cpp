#include "core/linear/multigrid/face_cycle.hpp"

#include "core/diagnostics/errors.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

/// About where the time of a solve is least. In space, from k = 3 on, the constant modes overshoot
/// by more, and the smoother must undo that.
int smoother_degree(int block_size, int dimension) {
  return dimension == 3 && block_size >= 10 ? 7 : 4;
}

}  // namespace

using Eigen::VectorXd;

FaceCycle::FaceCycle(const ElementPattern& pattern, const Patches& patches,
                     const ElementSystem& system, int dimension)
    : block_size_(pattern.block_size),
      degree_(smoother_degree(pattern.block_size, dimension)),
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
  coarse_.emplace(pattern, patches, kinds_, system.boundary, blocks, engine_.get());
  engine_.reset();
}

void FaceCycle::apply(const VectorXd& load, VectorXd& solution) {
  smooth(load, solution, true);
  correct(load, solution);
  smooth(load, solution, false);
}

FaceCycle::Starts FaceCycle::starts(const BlockRange& range, const VectorXd& load,
                                    VectorXd& solution) {
  const Eigen::Index first = Eigen::Index{range.first} * block_size_;
  return {load.data() + first, solution.data() + first, step_.data() + first};
}

void FaceCycle::smooth(const VectorXd& load, VectorXd& solution, bool from_zero) {
  using enum PatchProducts::Operator;
  // It damps the eigenvalues from this up to 1, which the scaled diagonal makes the largest.
  const double lowest = 1 / (2 + 0.55 * degree_ * degree_);
  const double centre = (1 + lowest) / 2;
  const double radius = (1 - lowest) / 2;
  double rho = radius / centre;
  for (int i = 0; i < degree_; ++i) {
    const double before = rho;
    if (i > 0) rho = 1 / (2 * centre / radius - before);
    const double gain = i == 0 ? 1 / centre : 2 * rho / radius;
    const double memory = i == 0 ? 0 : rho * before;
    if (i == 0 && from_zero) {
      const auto ranges = products_.ranges();
      parallel_for(static_cast<int>(ranges.size()), [&](int r) {
        const Starts on = starts(ranges[r], load, solution);
        inverse_->apply(
            ranges[r], [f = on.load, gain](int at, auto b) { return gain * block_view(f + at, b); },
            [x = on.solution, step = on.step](int at, auto b, const auto& change) {
              block_view(step + at, b) = change;
              block_view(x + at, b) = change;
            });
      });
      continue;
    }
    products_.multiply(matrix, solution.data(), [&](const BlockRange& range, const double* image) {
      const Starts on = starts(range, load, solution);
      inverse_->apply(
          range,
          [f = on.load, image, gain](int at, auto b) {
            return gain * (block_view(f + at, b) - block_view(image + at, b));
          },
          [x = on.solution, step = on.step, memory](int at, auto b, auto& change) {
            if (memory != 0) change += memory * block_view(step + at, b);
            block_view(step + at, b) = change;
            block_view(x + at, b) += change;
          });
    });
  }
}

void FaceCycle::correct(const VectorXd& load, VectorXd& solution) {
  using enum PatchProducts::Operator;
  products_.multiply(matrix, solution.data(), [&](const BlockRange& range, const double* image) {
    const Starts on = starts(range, load, solution);
    inverse_->apply(
        range,
        [f = on.load, image](int at, auto b) {
          return block_view(f + at, b) - block_view(image + at, b);
        },
        [step = on.step](int at, auto b, const auto& product) {
          block_view(step + at, b) = product;
        });
    for (int i = 0, at = 0; i < range.count; ++i, at += block_size_) {
      constants_[range.first + i] = on.load[at] - image[at];
    }
  });
  products_.multiply(restriction, step_.data(), [&](const BlockRange& range, const double* sums) {
    for (int i = 0; i < range.count; ++i) constants_[range.first + i] += sums[i];
  });
  coarse_->solve(constants_);
  products_.multiply(
      prolongation, constants_.data(), [&](const BlockRange& range, const double* sums) {
        double* const x = starts(range, load, solution).solution;
        inverse_->apply(
            range, [sums](int at, auto b) { return block_view(sums + at, b); },
            [x](int at, auto b, const auto& change) { block_view(x + at, b) += change; });
        for (int i = 0; i < range.count; ++i) x[i * block_size_] += constants_[range.first + i];
      });
}

}  // namespace polyrate
