#include "core/hybrid/system/face_values.hpp"

#include <algorithm>
#include <limits>

#include "core/linear/dense.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double last_bit = std::numeric_limits<double>::epsilon();
constexpr const char* beyond_precision = "the global system cannot be solved in double precision";

double largest(const MatrixView& values) {
  return values.size() == 0 ? 0 : values.cwiseAbs().maxCoeff();
}

/// Finds the face values by conjugate gradients, preconditioned by the factorisation.
///
/// One correction is nearly always enough. More are needed where a region of high coefficient
/// floats in one of low: round-off in the factor then swamps the stiffness of that region's mean.
/// @return whether they converged
bool refine_factored(FaceSystem& system, const VectorXd& load, HybridSolution& solution,
                     Stopwatch& clock) {
  const Discretization& d = solution.space;
  const auto precondition = [&](MatrixXd columns) {
    system.solve(as_span(columns), {}, clock);
    return columns;
  };
  const auto as_slots = [&](const VectorXd& unknowns) {
    MatrixXd slots = MatrixXd::Zero(d.modes(), d.slot_count);
    system.add(d, unknowns, slots);
    return slots;
  };
  system.add(d, precondition(load - system.apply(d, solution.faces)), solution.faces);

  MatrixXd sides(system.size(), 2);
  sides.col(0) = load - system.apply(d, solution.faces);
  sides.col(1) = system.round_off(d, solution.faces);
  const MatrixXd answers = precondition(sides);
  solution.noise = as_slots(answers.col(1));
  solution.noise_energy = std::abs(answers.col(1).dot(sides.col(1)));

  VectorXd residual = sides.col(0);
  VectorXd direction = answers.col(0);
  constexpr int most_steps = 60;
  for (int step = 0; step < most_steps; ++step) {
    const VectorXd image = system.apply(d, as_slots(direction));
    const double curvature = direction.dot(image);
    const double size = largest(solution.faces);
    const double round_off = 4 * last_bit * size;
    if (!(curvature > 0)) {
      if (largest(direction) <= round_off) return true;
      break;
    }
    const double stride = direction.dot(residual) / curvature;
    system.add(d, stride * direction, solution.faces);
    // A stride of 1 shows that the factor is accurate along this direction.
    const double change = std::abs(stride) * largest(direction);
    if (change <= round_off || (change <= 1e-9 * size && std::abs(stride - 1) < 1e-3)) return true;
    if (step > 2 && change <= largest(solution.noise)) return true;

    residual = load - system.apply(d, solution.faces);
    const VectorXd next = precondition(residual);
    direction = next - next.dot(image) / curvature * direction;
  }
  return false;
}

/// The error that an iteration may leave in each region: a small share of its own largest noise,
/// so that a region where the solution is tiny keeps its digits.
std::vector<double> error_bounds(const HybridSolution& solution) {
  const Discretization& d = solution.space;
  const Team* team = d.mesh.team();
  const auto larger = [](auto a, auto b) { return std::max(a, b); };
  const int last = d.regions.empty() ? 0 : *std::max_element(d.regions.begin(), d.regions.end());
  std::vector<double> bounds(reduced(team, last, larger) + 1);
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    if (!d.mesh.owns(c)) continue;
    double& bound = bounds[d.regions[c]];
    for (const BlockUse use : d.skeleton->uses(c)) {
      const int slot = use.second ? d.second_slot[use.block] : use.block;
      const double noise =
          std::abs(solution.noise(0, slot)) + last_bit * std::abs(solution.faces(0, slot));
      bound = std::max(bound, noise / 16);
    }
  }
  return reduced_each(team, std::move(bounds), larger);
}

/// Finds the face values by multigrid, in two passes.
///
/// The first gives enough digits to tell how large round-off is. The second starts from the true
/// residual, and ends when the error is well below that noise, both in energy and in every region.
/// So the iteration never has to know the error of the discretisation.
SolveOutcome iterate_to_noise(FaceSystem& system, const VectorXd& load, HybridSolution& solution,
                              int patience, Stopwatch& clock) {
  const Discretization& d = solution.space;
  int iterations = 0;
  SolveOutcome last;
  const auto solve = [&](VectorXd& column, Accuracy wanted) {
    wanted.patience = patience;
    last = {};
    last = system.solve({column.data(), column.data() + column.size()}, wanted, clock);
    last.iterations = iterations += last.iterations;
    return last.failure.empty();
  };
  VectorXd change = load - system.apply(d, solution.faces);
  if (!solve(change, {.reduction = 1e-10})) return last;
  system.add(d, change, solution.faces);

  constexpr int most_passes = 4;
  for (int pass = 1; pass < most_passes; ++pass) {
    const VectorXd round_off = system.round_off(d, solution.faces);
    change = round_off;
    if (!solve(change, {.reduction = 0.25})) return last;
    solution.noise = MatrixXd::Zero(d.modes(), d.slot_count);
    system.add(d, change, solution.noise);
    solution.noise_energy = std::abs(system.dot(change, round_off));

    const std::vector<double> bounds = system.least_by_block(d, error_bounds(solution));
    const Accuracy accuracy{last_bit, solution.noise_energy / 64, bounds};
    change = load - system.apply(d, solution.faces);
    if (!solve(change, accuracy)) return last;
    system.add(d, change, solution.faces);
    // After a large change, the noise was that of other values.
    const Team* team = d.mesh.team();
    if (largest_across(team, largest(change)) >
        1e-2 * largest_across(team, largest(solution.faces))) {
      continue;
    }
    solution.noise = solution.noise.cwiseAbs();
    system.add(d, last.error.cwiseAbs(), solution.noise);
    solution.noise_energy += last.error_energy;
    return last;
  }
  last.failure = beyond_precision;
  return last;
}

}  // namespace

SolveOutcome find_face_values(FaceSystem& system, const VectorXd& load, HybridSolution& solution,
                              int patience, Stopwatch& clock) {
  if (system.uses_multigrid()) return iterate_to_noise(system, load, solution, patience, clock);
  return {refine_factored(system, load, solution, clock) ? "" : beyond_precision};
}

}  // namespace polyrate
