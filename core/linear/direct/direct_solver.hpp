#pragma once

#include <memory>

#include "core/linear/linear_solver.hpp"

namespace polyrate {

/// Assembles and factorises, in the pattern's own order. Where round-off makes the matrix
/// indefinite, its diagonal is raised a little: the factor only has to precondition.
/// @pre the pattern has blocks, and no team
[[nodiscard]] std::unique_ptr<LinearSolver> direct_solver(const ElementPattern& pattern,
                                                          Stopwatch& clock);

}  // namespace polyrate
