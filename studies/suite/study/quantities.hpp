#pragma once

#include <string>
#include <vector>

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"

namespace polyrate {

/// Reads `errors`, `points` and `integrals` into the study's quantities and columns.
/// @param layouts one for each parameter set; none if the problem has mistakes
/// @pre study.problem and study.mesh are read
/// @return whether the study has every column that the suite meant it to have
bool read_quantities(const Section& keys, const std::vector<const Layout*>& layouts,
                     StudyPlan& study);

[[nodiscard]] std::vector<std::string> names_of(const std::vector<Column>& columns);

}  // namespace polyrate
