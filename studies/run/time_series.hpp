#pragma once

#include "core/field/nodal/nodal_field.hpp"
#include "core/field/quantity.hpp"
#include "studies/run/run.hpp"

namespace polyrate {

/// What a case keeps of a field for this column, to be compared with the next case.
[[nodiscard]] std::vector<double> probe_of(const NodalField& field, const Quantity& quantity);

/// Gives each series of a study over dt what the gate needs on a plateau: the differences of its
/// solutions and, if they meet the order, its last case on a finer mesh, which is solved now.
void add_time_evidence(Workload& work, const RunOptions& options, const StudyPlan& study,
                       StudyResult& result);

}  // namespace polyrate
