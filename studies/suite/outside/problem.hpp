#pragma once

#include <memory>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// Stands in for the problem of a study that names none: it has these parameters, no name and no
/// data, and a smooth solution.
[[nodiscard]] std::shared_ptr<const ProblemDefinition> no_problem(Parameters parameters);

/// What a mesh needs to know of a system: a problem with a layout and nothing else. The layout is
/// empty unless the system has a domain in the plane or in space.
[[nodiscard]] Problem layout_problem(const std::shared_ptr<const System>& system);

/// Whether a parameter may have this name though a case has such a number too, as `k` or `h`. That
/// is so for a system, unless the study's own degrees would then be out of reach.
[[nodiscard]] bool keeps_reserved_name(const StudyPlan& study, const std::string& name);

}  // namespace polyrate
