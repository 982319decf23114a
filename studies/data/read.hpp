#pragma once

#include <vector>

#include "core/results/results.hpp"
#include "studies/data/options.hpp"
#include "studies/data/table.hpp"

namespace polyrate {

/// Someone's results as studies that are ready to be judged, in three steps: find_tables(),
/// assign_roles() and studies_of(). Most calls give one study.
/// @param name of the first study; the others add a number to it
/// @throws InputError naming the place, and the option that settles it if there is one
[[nodiscard]] std::vector<StudyResult> read_data(const std::vector<DataFile>& files,
                                                 const DataOptions& options,
                                                 const std::string& name);

/// Adds to each column that failed the option that would mend it, if the fault may be one of
/// reading: round-off, a sign, or a constant that is no error.
/// @pre the study is judged
void suggest_options(StudyResult& study, const DataOptions& options);

}  // namespace polyrate
