#pragma once

#include <span>

#include "core/geometry/curve.hpp"

namespace polyrate {

/// Chebyshev's extreme points, from t = 1 at i = 0 to t = 0 at i = degree. Those of twice the
/// degree include them.
[[nodiscard]] double chebyshev_parameter(int i, int degree);

/// The bulge that leaves its chord by offsets[i] at chebyshev_parameter(i, offsets.size() - 1).
/// The first and the last count as zero.
[[nodiscard]] Bulge bulge_through(std::span<const Point> offsets);

}  // namespace polyrate
