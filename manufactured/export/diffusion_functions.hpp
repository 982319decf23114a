#pragma once

#include "manufactured/export/exported_problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// The geometry of a diffusion problem, its coefficient, its solution and its data.
[[nodiscard]] ExportedProblem exported_diffusion(const Instance& instance);

}  // namespace polyrate
