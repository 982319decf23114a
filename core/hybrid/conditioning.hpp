#pragma once

#include <string>

#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// A sentence or two on why the global system may be beyond double precision, with the remedy:
/// thin cells or the coefficient's contrast, whichever adds more to its condition number.
[[nodiscard]] std::string conditioning_advice(const Discretization& d, const Problem& problem);

}  // namespace polyrate
