#include "core/linear/multigrid/multigrid_solver.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/multigrid/face_cycle.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

class MultigridSolver : public LinearSolver {
 public:
  MultigridSolver(const ElementPattern& pattern, const Patches& patches, int dimension)
      : pattern_(pattern), patches_(patches), dimension_(dimension) {}

  std::string prepare(const ElementSystem& system, Stopwatch& clock) override {
    std::string failure;
    weakness_ = contraction_ = 1;
    try {
      cycle_.emplace(pattern_, patches_, system, dimension_);
      partial_.resize(cycle_->products().ranges().size());
    } catch (const SolveError& error) {
      failure = error.what();
    }
    clock.lap("multigrid_setup");
    return failure;
  }

  SolveOutcome solve(std::span<double> columns, const Accuracy& accuracy,
                     Stopwatch& clock) override {
    SolveOutcome outcome = iterate(Eigen::VectorXd::Map(columns.data(), pattern_.size()), accuracy);
    clock.lap("multigrid_solve");
    return outcome;
  }

 private:
  using Sums = std::array<double, 3>;

  auto on(auto& vector, const BlockRange& range) const {
    const Eigen::Index b = pattern_.block_size;
    return vector.segment(range.first * b, range.count * b);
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
    return reduced(pattern_.shared.team, sums, [](const Sums& a, const Sums& b) {
      return Sums{a[0] + b[0], a[1] + b[1], a[2] + b[2]};
    });
  }

  [[nodiscard]] bool keeps_bounds(std::span<const double> bounds, const BlockRange& range,
                                  const Eigen::VectorXd& correction) const {
    if (bounds.empty()) return false;
    const double* values = on(correction, range).data();
    for (const double bound : bounds.subspan(range.first, range.count)) {
      for (int j = 0; j < pattern_.block_size; ++j) {
        if (!(weakness_ * std::abs(*values++) <= bound)) return false;
      }
    }
    return true;
  }

  /// Turns the direction toward the correction, and goes to the least energy along it.
  /// @return the curvature along it
  double advance(const Eigen::VectorXd& correction, double turn, double energy,
                 Eigen::Map<Eigen::VectorXd>& solution) {
    for_each_range([&](const BlockRange& range) {
      on(direction_, range) = on(correction, range) + turn * on(direction_, range);
    });
    cycle_->products().multiply(PatchProducts::Operator::matrix, direction_.data(),
                                [&](const BlockRange& range, const double* product) {
                                  auto own = on(image_, range);
                                  own = Eigen::VectorXd::Map(product, own.size());
                                  partial_[range.index] = {on(direction_, range).dot(own)};
                                });
    const double curvature = total()[0];
    for_each_range([&](const BlockRange& range) {
      on(solution, range) += energy / curvature * on(direction_, range);
      on(residual_, range) -= energy / curvature * on(image_, range);
    });
    return curvature;
  }

  SolveOutcome iterate(Eigen::Map<Eigen::VectorXd> solution, const Accuracy& accuracy) {
    for (Eigen::VectorXd* vector : {&residual_, &direction_, &image_}) {
      vector->resize(solution.size());
    }
    for_each_range([&](const BlockRange& range) {
      on(residual_, range) = on(solution, range);
      on(solution, range).setZero();
      on(direction_, range).setZero();
      on(image_, range).setZero();
    });
    SolveOutcome outcome{.error = Eigen::VectorXd(solution.size())};
    Eigen::VectorXd& correction = outcome.error;
    double first_energy = 0;
    double curvature = 1;
    double momentum = 0;
    double last_digit = std::numeric_limits<double>::infinity();
    for (int digit_step = 0; outcome.iterations - digit_step < accuracy.patience;) {
      cycle_->apply(residual_, correction);
      for_each_range([&](const BlockRange& range) {
        partial_[range.index] = {on(correction, range).dot(on(residual_, range)),
                                 on(correction, range).dot(on(image_, range)),
                                 keeps_bounds(accuracy.error, range, correction) ? 0.0 : 1.0};
      });
      const auto [energy, overlap, beyond_bounds] = total();
      // Of a residual that is not zero, the energy has underflowed.
      if (energy == 0 && reduced(pattern_.shared.team, residual_.lpNorm<1>()) == 0) return outcome;
      if (outcome.iterations++ == 0) first_energy = energy;
      const double turn = -overlap / curvature;
      curvature = advance(correction, turn, energy, solution);
      if (!(energy > 0 && curvature > 0 && std::isfinite(curvature))) {
        return {"the iteration broke down in round-off", outcome.iterations};
      }

      // These describe the error before the step just taken, which has only lessened it.
      const double factor = weakness_;
      outcome.error_energy = factor * energy;
      momentum = 1 + turn * momentum;
      weakness_ = std::max(weakness_, momentum * energy / curvature);
      if ((beyond_bounds == 0 && weakness_ * energy <= accuracy.energy) ||
          contraction_ * energy <= accuracy.reduction * accuracy.reduction * first_energy) {
        if (outcome.iterations > 2) {
          contraction_ = std::pow(energy / first_energy, 1.0 / (outcome.iterations - 1));
        }
        for_each_range([&](const BlockRange& range) { on(correction, range) *= factor; });
        return outcome;
      }
      if (energy <= last_digit / 100) {
        last_digit = energy;
        digit_step = outcome.iterations;
      }
    }
    return {fmt::format("{} iterations gained no digit", accuracy.patience), outcome.iterations};
  }

  const ElementPattern& pattern_;
  const Patches& patches_;
  int dimension_;
  std::optional<FaceCycle> cycle_;
  std::vector<Sums> partial_;  ///< of each range
  Eigen::VectorXd residual_;
  Eigen::VectorXd direction_;
  Eigen::VectorXd image_;  ///< of the direction
  /// How many times the error may exceed the cycle's correction: the most that any step has added
  /// to the slope at zero of the iteration's polynomial. It is near 1 where the cycle works well.
  double weakness_ = 1;
  double contraction_ = 1;  ///< of the energy in a step, as last seen
};

}  // namespace

std::unique_ptr<LinearSolver> multigrid_solver(const ElementPattern& pattern,
                                               const Patches& patches, int dimension) {
  return std::make_unique<MultigridSolver>(pattern, patches, dimension);
}

}  // namespace polyrate
