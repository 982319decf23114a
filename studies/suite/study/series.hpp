#pragma once

#include <vector>

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"

namespace polyrate {

/// Reads `levels`, `k`, `q`, `r`, `method` and `reference` into the study's series: one for each
/// parameter set and k or, in a study over k, for each parameter set and level. After a mistake
/// the series hold stand-ins, so that the rest of the study can still be checked.
/// @param room how many cases the suite may still add; lowered by those of this study
/// @pre study.mesh and study.info.axis are read
/// @return whether the levels and degrees are those that the suite meant
/// @throws InputError past the limit on cases
bool read_series(const Section& keys, const std::vector<Parameters>& sets, std::size_t& room,
                 StudyPlan& study);

/// What a formula about a whole series may use: its parameters, then k and q or, in a study over
/// k, its level.
[[nodiscard]] Parameters symbols_of(const SeriesPlan& series, const StudyPlan& study);

}  // namespace polyrate
