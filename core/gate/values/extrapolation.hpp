#pragma once

#include <array>
#include <optional>

#include "core/results/verdict.hpp"

namespace polyrate {

/// The safety factor of the grid convergence index on three grids.
inline constexpr double gci_safety = 1.25;
/// The safety factor where the order is assumed, or is not to be trusted.
inline constexpr double cautious_safety = 3;

/// Richardson extrapolation after Celik et al., J. Fluids Eng. 130 (2008) 078001, for unequal
/// ratios and oscillating values too. Their equation for the order takes an absolute value, which
/// would give diverging values a positive order and a limit; here those give nothing.
/// The index is infinite if the finest value is zero.
/// @param h sizes, coarsest first
/// @param expected caps the order of the error estimate, and is that of the asymptotic ratio
/// @return nothing unless the sizes decrease, the values differ and they approach a limit
[[nodiscard]] std::optional<Extrapolation> extrapolate(const std::array<double, 3>& h,
                                                       const std::array<double, 3>& values,
                                                       std::optional<double> expected = {});

/// The limit of two values, coarser first, that are taken to converge at `order`.
/// @return nothing unless the sizes decrease and the order is positive
[[nodiscard]] std::optional<Extrapolation> extrapolate_pair(const std::array<double, 2>& h,
                                                            const std::array<double, 2>& values,
                                                            double order);

}  // namespace polyrate
