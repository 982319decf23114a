#pragma once

#include <array>
#include <optional>

#include "core/results/verdict.hpp"

namespace polyrate {

/// The safety factor of the grid convergence index on three grids.
inline constexpr double gci_safety = 1.25;

/// Richardson extrapolation after Celik et al., J. Fluids Eng. 130 (2008) 078001, for unequal
/// ratios and oscillating values too. Their equation for the order takes an absolute value, which
/// would give diverging values a positive order and a limit; here those give nothing.
/// The index is infinite if the finest value is zero.
/// @param h sizes, coarsest first
/// @return nothing unless the sizes decrease, the values differ and they approach a limit
[[nodiscard]] std::optional<Extrapolation> extrapolate(const std::array<double, 3>& h,
                                                       const std::array<double, 3>& values);

}  // namespace polyrate
