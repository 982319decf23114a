#pragma once

#include <algorithm>
#include <cmath>

#include "core/results/measurement.hpp"

namespace polyrate {

/// However badly a case is conditioned, an error above this share of the solution is never
/// excused as round-off.
inline constexpr double largest_relative_floor = 1e-6;

/// The size up to which an error counts as round-off. Zero if the floor is not a finite number.
[[nodiscard]] inline double trusted_floor(const Measurement& measured) {
  if (!std::isfinite(measured.floor) || !std::isfinite(measured.scale)) return 0;
  const double floor = std::max(measured.floor, 0.0);
  return measured.scale > 0 ? std::min(floor, largest_relative_floor * measured.scale) : floor;
}

[[nodiscard]] inline bool at_round_off(const Measurement& error) {
  return error.value >= 0 && error.value <= trusted_floor(error);
}

}  // namespace polyrate
