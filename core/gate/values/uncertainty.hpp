#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "core/results/verdict.hpp"

namespace polyrate {

/// A power law has three numbers to fit, and its scatter needs one value more.
inline constexpr std::size_t least_uncertainty_grids = 4;

/// The numerical uncertainty of each value after Eça and Hoekstra, J. Comput. Phys. 262 (2014).
/// The observed order is that of the power law that is used, or else of the one that fits best.
/// Values have none if no positive power fits them best.
/// @param h sizes, coarsest first, one for each value
/// @return nothing unless there are enough sizes, they decrease, and the values are finite
[[nodiscard]] std::optional<Uncertainty> estimate_uncertainty(std::span<const double> h,
                                                              std::span<const double> values);

}  // namespace polyrate
