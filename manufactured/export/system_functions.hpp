#pragma once

#include "manufactured/equations/system_instance.hpp"
#include "manufactured/export/exported_problem.hpp"

namespace polyrate {

/// The fields of a system with their derivatives, its sources, fluxes, initial data and jumps.
[[nodiscard]] ExportedProblem exported_system(const SystemInstance& instance);

}  // namespace polyrate
