#pragma once

#include <vector>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// One result for each level that was solved on several random meshes. An error is the root mean
/// square over them, so that a single bad mesh shows, and has its scatter; a value is their mean. A
/// failure or an unsound number on any mesh is that of the level.
/// @param draws by level, then by seed from the study's own
[[nodiscard]] std::vector<CaseResult> means_over_seeds(const StudyPlan& study, int seeds,
                                                       std::vector<CaseResult> draws);

}  // namespace polyrate
