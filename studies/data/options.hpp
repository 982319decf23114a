#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/results/verdict.hpp"
#include "studies/data/roles/choices.hpp"

namespace polyrate {

/// How to read and gate a table of someone's results.
struct DataOptions {
  RoleChoices columns;
  bool absolute = false;  ///< the errors have signs, which are dropped
  /// Each is FORMULA for every measured column or NAME=FORMULA for one, in the grouping columns.
  std::vector<std::string> orders;
  std::vector<std::string> bounds;      ///< like `orders`
  std::vector<std::string> tolerances;  ///< the same
  bool two_sided = false;
  bool uncertainty = false;  ///< values are judged by their least-squares uncertainty
  OrderRule rule = OrderRule::trend;
  std::optional<Window> window;
  std::optional<double> floor;  ///< the default is 1e-12 times the scale
  /// The size of the solution. The default is the largest value of a series, or its largest error
  /// but at most 1: an error that never falls cannot lie below such a floor.
  std::optional<double> scale;
};

}  // namespace polyrate
