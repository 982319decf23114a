#pragma once

#include <string>
#include <vector>

#include "studies/plan/workload.hpp"

namespace polyrate {

/// Whether a team of so many ranks solves the case together. If not, one rank solves it whole.
[[nodiscard]] bool is_split(const Case& c, int ranks);

/// The case's estimate for each rank that has a hand in it.
[[nodiscard]] Estimate estimate_per_rank(const Case& c, int ranks);

/// What a user who asked for teams is told: which cases they take, and why not the others.
[[nodiscard]] std::vector<std::string> notes_on_splitting(const Workload& work, int ranks);

}  // namespace polyrate
