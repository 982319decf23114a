#pragma once

#include <optional>
#include <string>
#include <vector>

namespace polyrate {

/// What the user says about a table. Whatever is left open is inferred.
struct RoleChoices {
  /// How rows that no column tells apart make series.
  enum class Rows {
    infer,
    sort,   ///< one series, in any order
    split,  ///< a new series at each title, and wherever the size turns back
    last,   ///< one series, of the last row of each size
  };

  std::optional<std::string> size;
  std::optional<int> dimension;  ///< makes the size column a count N, with h = N^(-1/dimension)
  bool length = false;           ///< the size column holds lengths, though they look like counts
  std::optional<double> ratio;   ///< of each h to the next; above 1
  Rows rows = Rows::infer;
  std::vector<std::string> groups;
  std::vector<std::string> measured;  ///< the only columns to judge, if there are any
  std::vector<std::string> gated;     ///< columns to judge whatever they look like
  bool values = false;  ///< the measured columns tend to unknown limits, and not to zero
};

}  // namespace polyrate
