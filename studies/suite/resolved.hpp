#pragma once

#include <string>
#include <vector>

#include "studies/plan/plan.hpp"
#include "studies/suite/study/variants.hpp"

namespace polyrate {

/// Fills in the settings of each study and of its mesh, and `plan.resolved`.
/// That is the suite as JSON in its own schema, with the defaults written out and with the
/// definition of every problem that it uses. Saved beside the suite, it loads as the same plan.
/// @param nodes what each of the plan's studies was read from
void resolve_suite(Plan& plan, const std::vector<StudyKeys>& nodes);

}  // namespace polyrate
