#pragma once

#include <deque>
#include <vector>

#include "studies/cli/command.hpp"
#include "studies/cli/ranks/ranks.hpp"

namespace polyrate {

/// What the ranks of one run must have alike. Otherwise the first would judge the others' numbers
/// by a plan that they did not solve.
[[nodiscard]] std::vector<Ranks::Term> terms_of_run(const Arguments& arguments, const Plan& plan,
                                                    const std::deque<Case>& cases);

}  // namespace polyrate
