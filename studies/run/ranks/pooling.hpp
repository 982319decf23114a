#pragma once

#include <span>
#include <vector>

#include "core/parallel/team.hpp"
#include "studies/plan/workload.hpp"
#include "studies/run/cache/serialization.hpp"

// All of the team must make each of these calls.

namespace polyrate {

/// Everyone's results. Of a case that several have, the lowest rank's.
/// @throws SolveError if a rank runs another build
[[nodiscard]] CaseResults pooled(const Team& team, const CaseResults& own);

/// The first rank's lists.
[[nodiscard]] std::vector<std::vector<int>> as_on_first_rank(
    const Team& team, const std::vector<std::vector<int>>& lists);

/// Cases are dealt by their index, which must therefore mean the same to all.
/// @throws SolveError if it does not
void require_same_cases(const Team& team, const Workload& work, std::span<const int> chosen);

}  // namespace polyrate
