#pragma once

#include "core/hybrid/local/local_method.hpp"

namespace polyrate {

/// The hybrid high-order method with degree k on cells and faces: the energy of a reconstruction
/// of degree k + 1, and a penalty on what that misses of the unknowns.
[[nodiscard]] LocalMethod hybrid_high_order(int k);

}  // namespace polyrate
