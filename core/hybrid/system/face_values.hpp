#pragma once

#include "core/hybrid/solution.hpp"
#include "core/hybrid/system/face_system.hpp"

namespace polyrate {

/// Solves the prepared system as far as round-off lets it. Adds the unknowns to the solution's
/// known face values, and sets its noise.
/// @param patience the iterations that multigrid may take for each digit
/// @return the iterations of multigrid, and the failure, if any
[[nodiscard]] SolveOutcome find_face_values(FaceSystem& system, const Eigen::VectorXd& load,
                                            HybridSolution& solution, int patience,
                                            Stopwatch& clock);

}  // namespace polyrate
