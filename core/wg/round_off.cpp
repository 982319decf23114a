#include "core/wg/round_off.hpp"

#include <algorithm>
#include <limits>

#include "core/wg/solution.hpp"

namespace polyrate {

SolutionScales solution_scales(const Solution& solution) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  // Puts the floors well above the errors of polynomial solutions on every family and degree.
  constexpr double margin = 16;
  const Discretization& d = solution.space;
  SolutionScales squares;
  squares.energy.floor = solution.noise_energy;
  Eigen::VectorXd inside;
  Eigen::VectorXd around;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      const CellOperator& own = d.cell_operator(c);
      inside = solution.interior.col(c);
      const double square = inside.squaredNorm();
      inside[0] -= d.gather(solution.edges, c, around);

      // A coordinate's rounding moves a value by the gradient times that.
      const double variation = std::sqrt(inside.squaredNorm() + around.squaredNorm());
      const double rounding =
          epsilon * (std::sqrt(square) + variation * (1 + length(d.corner(c)) / d.scale(c)));
      double noise = 0;
      for (const int e : d.mesh.cell_edges(c))
        noise = std::max(noise, std::abs(solution.noise(0, e)));
      noise += rounding;

      squares.l2.size += d.area(c) * square;
      squares.l2.floor += d.area(c) * noise * noise;
      squares.energy.size += own.energy(inside, around);
      squares.energy.floor += rounding * rounding * own.root_diagonal.squaredNorm();
      squares.max.size = std::max(squares.max.size, square);
      squares.max.floor = std::max(squares.max.floor, noise * noise);
    }
  }
  const auto root = [](NormScale square, double factor) {
    return NormScale{std::sqrt(square.size), factor * std::sqrt(square.floor)};
  };
  // A polynomial's largest value can exceed its mean square by about its degree plus one.
  return {root(squares.l2, margin), root(squares.energy, margin),
          root(squares.max, margin * (d.scheme.k + 1))};
}

}  // namespace polyrate
