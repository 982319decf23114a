#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/field/discrete_field.hpp"

namespace polyrate {

/// One cell's share of an error.
struct CellError {
  /// By Norm: the square of each norm on the cell, but `max` as it is.
  std::array<double, norms.size()> shares{};
  double integral = 0;  ///< of the solution less the field
  double area = 0;

  [[nodiscard]] double operator[](Norm norm) const { return shares[static_cast<int>(norm)]; }
};

/// The distance of a discrete field from a solution.
struct ErrorNorms {
  /// NaN for a norm that the field does not define, and for `energy` and `h1` unless they were
  /// asked for; the others cost nothing more.
  std::array<double, norms.size()> values{};
  std::vector<CellError> cells;  ///< by the field's own cells
  SolutionSizes solution;

  [[nodiscard]] double operator[](Norm norm) const { return values[static_cast<int>(norm)]; }
};

/// The result does not depend on the number of threads.
/// @param problem gives the singular points, and the coefficient that weighs `h1`. With no regions,
///        that is the identity.
/// @param exact one for each region, whose gradient is only read for `h1` and `energy`. If it is
///        empty, only the size of the field means anything.
/// @throws SolveError if the solution is so small that its squares underflow
[[nodiscard]] ErrorNorms error_norms(const SampledField& field, const Problem& problem,
                                     std::span<const ExactSolution> exact,
                                     std::span<const Norm> wanted);

}  // namespace polyrate
