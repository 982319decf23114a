#pragma once

#include <memory>

#include "core/linear/multigrid/engine.hpp"

namespace polyrate {

/// A cycle over the levels that the engine chooses for the matrix. It runs on this process's
/// threads, where hypre's own would run on one.
/// @throws SolveError if the engine fails
[[nodiscard]] std::unique_ptr<AlgebraicCycle> threaded_cycle(SparseRows matrix,
                                                             EngineProcess& engine);

}  // namespace polyrate
