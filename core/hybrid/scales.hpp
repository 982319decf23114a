#pragma once

#include <span>

#include "core/field/norm.hpp"

namespace polyrate {

struct Solution;

/// The size of a solution in one norm, and the error that round-off alone could give it.
struct NormScale {
  double size = 0;
  double floor = 0;
};

struct SolutionScales {
  NormScale l2;
  NormScale energy;
  NormScale max;

  [[nodiscard]] NormScale operator[](Norm norm) const {
    if (norm == Norm::max) return max;
    return norm == Norm::energy || norm == Norm::h1 ? energy : l2;
  }
};

/// A floor has two parts: the rounding of the solution's own values, and the response of the
/// global system to the rounding of its products, which carries the case's conditioning.
[[nodiscard]] SolutionScales solution_scales(const Solution& solution);

/// The same for a point value that is read from these cells.
[[nodiscard]] NormScale point_scale(const Solution& solution, std::span<const int> cells);

}  // namespace polyrate
