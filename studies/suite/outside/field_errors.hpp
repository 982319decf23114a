#pragma once

#include <map>
#include <string>

#include "studies/plan/plan.hpp"
#include "studies/suite/section.hpp"

namespace polyrate {

/// The errors that a study of a system may list, such as `u.l2`, with its `up_to_constant` applied.
[[nodiscard]] std::map<std::string, Quantity> field_errors(const Section& keys,
                                                           const System& system);

/// @throws InputError, with no place, unless the study knows where and when to measure a field
void require_measurable(const SeriesPlan& series);

}  // namespace polyrate
