#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "reports/comparison/comparison.hpp"

namespace polyrate {

/// What a variant spends to reach an error. The two are equal where it is interpolated. Nothing
/// is extrapolated, so otherwise the cases only bound it.
struct CostBounds {
  double least = 0;
  double most = std::numeric_limits<double>::infinity();
};

/// The variants by one kind of cost.
struct Ranking {
  std::vector<CostBounds> costs;  ///< one per variant
  /// The variants that may be the cheapest: several if the costs do not tell them apart, and none
  /// if no variant reaches the error or the costs cannot be compared.
  std::vector<std::size_t> first;
};

/// The variants' costs for one error, in one column of one series.
struct Race {
  std::size_t series = 0;
  std::size_t column = 0;
  double target = 0;
  bool stated = false;  ///< by the suite; else it is the least error that every variant reaches
  Ranking unknowns;
  Ranking seconds;
  bool cached_times = false;  ///< some of the times were measured by an earlier run
  bool mixed_times = false;   ///< and others by this one, so they are not ranked
};

/// One for each column of errors and each series, unless all its errors are round-off. Errors in
/// different norms race only if the suite gives them a target.
[[nodiscard]] std::vector<Race> races_of(const Comparison& comparison);

}  // namespace polyrate
