#pragma once

#include <vector>

#include "reports/text/rich_text.hpp"

namespace polyrate {

/// An axis of a plot or a colour bar. Its coordinates are base-10 logarithms if it is logarithmic.
struct Axis {
  struct Tick {
    double at = 0;
    RichText label;
  };

  bool logarithmic = false;
  double low = 0;
  double high = 1;  ///< above `low`
  std::vector<Tick> ticks;

  /// 0 at `low` and 1 at `high`.
  [[nodiscard]] double fraction(double coordinate) const {
    return (coordinate - low) / (high - low);
  }
};

/// Covers the logarithms from `low` to `high`, widened if they are too close to have two ticks.
[[nodiscard]] Axis logarithmic_axis(double low, double high);

/// Covers `low` to `high`, widened if they are equal, with round ticks at least `least_step` apart.
[[nodiscard]] Axis linear_axis(double low, double high, double least_step = 0);

}  // namespace polyrate
