#pragma once

#include <memory>

#include "core/linear/linear_solver.hpp"
#include "core/linear/multigrid/patches.hpp"

namespace polyrate {

/// Flexible conjugate gradients, preconditioned by a FaceCycle. It takes one column at a time.
/// @param patches from order_by_patches(), which has numbered the pattern; both must outlive it
/// @pre multigrid_installed()
[[nodiscard]] std::unique_ptr<LinearSolver> multigrid_solver(const ElementPattern& pattern,
                                                             const Patches& patches, int dimension);

}  // namespace polyrate
