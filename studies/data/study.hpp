#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/results/results.hpp"
#include "studies/data/roles.hpp"

namespace polyrate {

/// How to read and gate a table of someone's results.
struct DataOptions {
  RoleChoices columns;
  bool values = false;  ///< the measured columns tend to unknown limits, and not to zero
  /// Each is FORMULA for every measured column or NAME=FORMULA for one, in the grouping columns.
  std::vector<std::string> orders;
  std::vector<std::string> bounds;  ///< like `orders`
  std::optional<double> tolerance;
  bool two_sided = false;
  OrderRule rule = OrderRule::trend;
  std::optional<Window> window;
  std::optional<double> floor;  ///< the default is 1e-12 times the scale
  /// The size of the solution. The default is the largest value of a series, or its largest error
  /// but at most 1: an error that never falls cannot lie below such a floor.
  std::optional<double> scale;
};

/// The table as one study, ready to be judged: a series for each group, coarsest case first.
/// The order of the rows makes no difference.
/// @throws InputError naming the cell, if a number is missing or a size is repeated or not positive
[[nodiscard]] StudyResult study_from_table(const CsvTable& table, const DataOptions& options);

}  // namespace polyrate
