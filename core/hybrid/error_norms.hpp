#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/field/norm.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

struct Solution;

/// The distance of a discrete solution from an exact one.
struct ErrorNorms {
  /// NaN for `energy` and `h1` unless they were asked for; the others cost nothing more.
  std::array<double, norms.size()> values{};
  std::vector<double> cell_errors;  ///< the root mean square of u - u_0 on each cell
  std::vector<double> integrals;    ///< of u over each region

  [[nodiscard]] double operator[](Norm norm) const { return values[static_cast<int>(norm)]; }
};

/// @param exact one for each region; its gradient is only read for `h1`
/// @throws SolveError if the solution is so small that its squares underflow
[[nodiscard]] ErrorNorms error_norms(const Solution& solution, const Problem& problem,
                                     std::span<const ExactSolution> exact,
                                     std::span<const Norm> wanted);

}  // namespace polyrate
