#pragma once

#include <string>
#include <vector>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// Whether `only` names the study, or the one whose patch test it is. An empty list takes all.
[[nodiscard]] bool is_chosen(const StudyInfo& study, const std::vector<std::string>& only);

/// Drops the studies that are not chosen.
/// @throws InputError, with no place, for a name that no study has
void keep_chosen(Plan& plan, const std::vector<std::string>& only);

}  // namespace polyrate
