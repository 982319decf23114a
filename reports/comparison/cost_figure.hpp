#pragma once

#include "reports/comparison/comparison.hpp"
#include "reports/figures/plot.hpp"

namespace polyrate {

/// The variants' errors against their unknowns and against their solvers' time: two panels for each
/// column and each set of parameters, with a curve for each variant and degree.
[[nodiscard]] Figure cost_figure(const Comparison& comparison);

}  // namespace polyrate
