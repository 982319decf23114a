#pragma once

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"
#include "studies/suite/suite_files.hpp"

namespace polyrate {

/// Reads a study's `command`, `templates` and `inputs`, and checks their placeholders.
/// @pre the study has its series and their time steps
void read_command(const Section& keys, const SuiteFiles& files, StudyPlan& study);

}  // namespace polyrate
