#pragma once

#include "studies/plan/workload.hpp"

namespace polyrate {

/// Finds what would stop the cases before any is solved: a case too large for `memory` bytes,
/// and on each file and each series' first mesh, a cell that an interface crosses, a point
/// outside the mesh, or a singular cell among the first `most_shapes` shapes.
/// @return a warning for each mesh file that leaves out part of its problem
/// @throws InputError with a line for each mistake
[[nodiscard]] std::vector<std::string> preflight(Workload& work, double memory, int most_shapes);

}  // namespace polyrate
