#include "core/linear/multigrid/multigrid_solver.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <limits>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/dense.hpp"
#include "core/linear/multigrid/face_cycle.hpp"
#include "core/linear/multigrid/tune.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// An iteration has stalled if so many steps gain no digit.
constexpr int steps_for_a_digit = 50;

class MultigridSolver : public LinearSolver {
 public:
  MultigridSolver(const ElementPattern& pattern, const Patches& patches, int dimension)
      : pattern_(pattern), patches_(patches), dimension_(dimension) {}

  std::string prepare(const ElementSystem& system, Stopwatch& clock) override {
    std::string failure;
    try {
      cycle_.emplace(pattern_, patches_, system, dimension_);
      partial_.resize(cycle_->products().ranges().size());
    } catch (const SolveError& error) {
      failure = error.what();
    }
    clock.lap("multigrid_setup");
    return failure;
  }

  Progress solve(std::span<double> columns, const Accuracy& accuracy, Stopwatch& clock) override {
    Progress progress = iterate(Eigen::VectorXd::Map(columns.data(), pattern_.size()), accuracy);
    clock.lap("multigrid_solve");
    return progress;
  }

 private:
  using Sums = std::array<double, 3>;

  auto on(auto& vector, const BlockRange& range) const {
    return on_range(vector, range, pattern_.block_size);
  }

  void for_each_range(const std::function<void(const BlockRange&)>& body) {
    const auto ranges = cycle_->products().ranges();
    parallel_for(static_cast<int>(ranges.size()), [&](int r) { body(ranges[r]); });
  }

  /// Of partial_, over the owned blocks of every process, in a fixed order.
  [[nodiscard]] Sums total() {
    Sums sums{};
    for (const BlockRange& range : cycle_->products().ranges()) {
      if (range.first >= pattern_.owned_count) break;
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += partial_[range.index][i];
    }
    if (pattern_.shared.team == nullptr) return sums;
    const std::vector<double> all = pattern_.shared.team->gather(sums);
    sums = {};
    for (std::size_t i = 0; i < all.size(); ++i) sums[i % sums.size()] += all[i];
    return sums;
  }

  [[nodiscard]] bool keeps_bounds(const Accuracy& accuracy, const BlockRange& range,
                                  const Eigen::VectorXd& residual,
                                  const Eigen::VectorXd& error) const {
    if (accuracy.error.empty()) return false;
    const auto bounds = as_vector(accuracy.residual);
    if (!(on(residual, range).squaredNorm() <= on(bounds, range).squaredNorm())) return false;
    const double* values = on(error, range).data();
    for (const double bound : accuracy.error.subspan(range.first, range.count)) {
      for (int j = 0; j < pattern_.block_size; ++j) {
        if (!(std::abs(*values++) <= bound)) return false;
      }
    }
    return true;
  }

  Progress iterate(Eigen::Map<Eigen::VectorXd> solution, const Accuracy& accuracy) {
    const Eigen::Index size = solution.size();
    Eigen::VectorXd residual(size);
    Eigen::VectorXd direction(size);
    Eigen::VectorXd image(size);
    for_each_range([&](const BlockRange& range) {
      on(residual, range) = on(solution, range);
      on(solution, range).setZero();
      on(direction, range).setZero();
      on(image, range).setZero();
    });
    Progress progress{.error = Eigen::VectorXd(size)};
    Eigen::VectorXd& error = progress.error;
    double wanted = 0;
    double curvature = 1;
    double last_digit = std::numeric_limits<double>::infinity();
    for (int &step = progress.iterations, digit_step = 0;; ++step) {
      cycle_->apply(residual, error);
      for_each_range([&](const BlockRange& range) {
        partial_[range.index] = {on(error, range).dot(on(residual, range)),
                                 on(error, range).dot(on(image, range)),
                                 keeps_bounds(accuracy, range, residual, error) ? 0.0 : 1.0};
      });
      const Sums sums = total();
      const double energy = progress.error_energy = sums[0];
      if (tune("PR_V", 0) > 0)
        std::fprintf(stderr, "%d:%.1e(%g) ", step, std::sqrt(energy), sums[2]);
      if (step == 0) wanted = accuracy.reduction * accuracy.reduction * energy;
      if (!(energy >= 0 && std::isfinite(energy))) break;
      if (energy <= wanted || sums[2] == 0) return progress;
      if (energy <= last_digit / 100) {
        last_digit = energy;
        digit_step = step;
      } else if (step - digit_step >= steps_for_a_digit) {
        progress.failure = fmt::format("{} iterations gained no digit", steps_for_a_digit);
        return progress;
      }

      const double turn = -sums[1] / curvature;
      for_each_range([&](const BlockRange& range) {
        on(direction, range) = on(error, range) + turn * on(direction, range);
      });
      cycle_->products().multiply(PatchProducts::Operator::matrix, direction.data(),
                                  [&](const BlockRange& range, const double* product) {
                                    auto own = on(image, range);
                                    own = Eigen::VectorXd::Map(product, own.size());
                                    partial_[range.index] = {on(direction, range).dot(own)};
                                  });
      curvature = total()[0];
      if (!(curvature > 0)) break;
      const double stride = energy / curvature;
      for_each_range([&](const BlockRange& range) {
        on(solution, range) += stride * on(direction, range);
        on(residual, range) -= stride * on(image, range);
      });
    }
    progress.failure = "the iteration broke down in round-off";
    return progress;
  }

  const ElementPattern& pattern_;
  const Patches& patches_;
  int dimension_;
  std::optional<FaceCycle> cycle_;
  std::vector<Sums> partial_;  ///< of each range
};

}  // namespace

std::unique_ptr<LinearSolver> multigrid_solver(const ElementPattern& pattern,
                                               const Patches& patches, int dimension) {
  return std::make_unique<MultigridSolver>(pattern, patches, dimension);
}

}  // namespace polyrate
