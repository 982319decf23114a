#include <algorithm>
#include <limits>

#include "core/hybrid/solution.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// Puts the floors well above the errors of polynomial solutions on every family and degree.
constexpr double margin = 16;

/// Squares of sizes on one cell.
struct CellSquares {
  double value = 0;  ///< the mean square of u_0
  double value_noise = 0;
  double energy = 0;
  double energy_noise = 0;
  double stiffness = 0;  ///< the energy of noise of size 1
};

CellSquares squares_on(const HybridSolution& solution, int c, OperatorWorkspace& workspace) {
  thread_local Eigen::VectorXd inside;
  thread_local Eigen::VectorXd around;
  const Discretization& d = solution.space;
  const CellOperator& own = d.cell_operator(c);
  inside = solution.interior.col(c);
  const double square = inside.squaredNorm();
  inside[0] -= d.gather(solution.faces, c, around);

  // A coordinate's rounding moves a value by the gradient times that.
  const double variation = std::sqrt(inside.squaredNorm() + around.squaredNorm());
  const double rounding = std::numeric_limits<double>::epsilon() *
                          (std::sqrt(square) + variation * (1 + length(d.corner(c)) / d.scale(c)));
  double response = 0;
  for (const int f : d.mesh.cell_faces(c)) {
    response = std::max(response, std::abs(solution.noise(0, f)));
  }
  const double stiffness = d.stiffness(c) * own.root_diagonal.squaredNorm();
  return {square, (rounding + response) * (rounding + response),
          d.stiffness(c) * workspace.energy(own, inside, around), rounding * rounding * stiffness,
          stiffness};
}

void keep_largest(NormScale& squares, const CellSquares& cell) {
  squares = {std::max(squares.size, cell.value), std::max(squares.floor, cell.value_noise)};
}

NormScale root(NormScale squares, double factor = 1) {
  return {std::sqrt(squares.size), factor * margin * std::sqrt(squares.floor)};
}

/// A polynomial's largest value can exceed its root mean square by about its degree plus one.
NormScale pointwise_root(NormScale squares, const HybridSolution& solution) {
  return root(squares, solution.degree() + 1);
}

void add_cell_squares(SolutionScales& squares, const CellSquares& cell, double area) {
  squares.l2.size += area * cell.value;
  squares.l2.floor += area * cell.value_noise;
  squares.gradient.size += cell.energy;
  squares.gradient.floor += cell.energy_noise;
  keep_largest(squares.max, cell);
}

SolutionScales joined_squares(const SolutionScales& a, const SolutionScales& b) {
  return {{a.l2.size + b.l2.size, a.l2.floor + b.l2.floor},
          {a.gradient.size + b.gradient.size, a.gradient.floor + b.gradient.floor},
          {std::max(a.max.size, b.max.size), std::max(a.max.floor, b.max.floor)}};
}

SolutionScales roots(const SolutionScales& squares, const HybridSolution& solution) {
  // The gradient of a constant is all round-off, and is no size to hold a floor against. The
  // margin is left out here, or a true gradient on a large offset would pass for a constant's.
  NormScale energy = root(squares.gradient);
  const NormScale l2 = root(squares.l2);
  if (margin * energy.size <= energy.floor && l2.floor <= largest_relative_floor * l2.size) {
    energy.size = 0;
  }
  return {l2, energy, pointwise_root(squares.max, solution)};
}

}  // namespace

FieldScales HybridSolution::scales(const SolutionSizes& sizes) const {
  const Discretization& d = space;
  SolutionScales squares;
  if (team() == nullptr || team()->rank() == 0) squares.gradient.floor = noise_energy;
  std::vector<SolutionScales> by_region(sizes.regions.size());
  std::vector<double> response_bounds(by_region.size());
  std::vector<std::pair<SolutionScales, double>> by_run(d.runs.size());
  parallel_for(static_cast<int>(d.runs.size()), [&](int run) {
    OperatorWorkspace workspace;
    for (const int c : d.runs[run]) {
      const CellSquares cell = squares_on(*this, c, workspace);
      add_cell_squares(by_run[run].first, cell, d.measure(c));
      by_run[run].second += cell.value_noise * cell.stiffness;
    }
  });
  for (std::size_t run = 0; run < by_run.size(); ++run) {
    const int own = region(d.runs[run][0]);
    squares = joined_squares(squares, by_run[run].first);
    by_region[own] = joined_squares(by_region[own], by_run[run].first);
    response_bounds[own] += by_run[run].second;
  }
  squares = reduced(team(), squares, joined_squares);
  by_region = reduced_each(team(), std::move(by_region), joined_squares);
  response_bounds = reduced_each(team(), std::move(response_bounds));
  FieldScales result{roots(squares, *this)};
  for (std::size_t r = 0; r < by_region.size(); ++r) {
    by_region[r].gradient.floor += std::min(noise_energy, response_bounds[r]);
    SolutionScales& own = result.regions.emplace_back(roots(by_region[r], *this));
    // Where the solution is zero, the field is all round-off, and no size either.
    if (sizes.regions[r].max == 0) own.l2.size = own.gradient.size = own.max.size = 0;
  }
  return result;
}

NormScale HybridSolution::point_scale(std::span<const int> cells,
                                      const SolutionScales& /*whole*/) const {
  NormScale squares;
  OperatorWorkspace workspace;
  for (const int c : cells) keep_largest(squares, squares_on(*this, c, workspace));
  return pointwise_root(squares, *this);
}

}  // namespace polyrate
