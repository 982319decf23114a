#pragma once

#include <map>

#include "core/results/mesh_census.hpp"
#include "studies/plan/workload.hpp"

namespace polyrate {

/// What the checks before a run found, short of a mistake.
struct Preflight {
  std::vector<std::string> warnings;
  std::vector<std::string> notes;  ///< the repairs to mesh files that raise no doubt
  /// How each study's problem divides the meshes that were tried.
  std::map<const StudyPlan*, std::vector<MeshCensus>> census;
};

/// Finds what would stop the cases before any is solved: a case too large for `memory` bytes,
/// and on each file and each series' first mesh, a problem that does not fit it, a point outside
/// it, or a singular cell among the first `most_shapes` shapes, or in space a sixth as many.
/// @throws InputError with a line for each mistake
[[nodiscard]] Preflight preflight(Workload& work, double memory, int most_shapes,
                                  int ranks_per_case = 1);

}  // namespace polyrate
