#pragma once

#include <span>

#include "manufactured/formula/singular/locus.hpp"
#include "manufactured/formula/singular/series.hpp"

namespace polyrate {

/// A way on to a locus.
struct Approach {
  std::array<double, variable_t + 1> direction{};  ///< only the coordinates that it fixes move
  double log_s = -1;                               ///< stands in for the logarithm of the distance
  int slow = -1;  ///< a coordinate that moves with s while the others move with s^2; -1 for a line
};

/// The series of each formula along the approach.
/// @param depth as for SeriesAlgebra
[[nodiscard]] std::vector<PowerSeries> expanded(ProbedGraph& probed, std::span<const Expr> formulas,
                                                const Locus& locus, const Approach& approach,
                                                double depth);

}  // namespace polyrate
