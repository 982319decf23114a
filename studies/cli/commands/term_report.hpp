#pragma once

#include "studies/cli/command.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {

/// The systems of equations in the file that SUITE names, or the built-in one of that name. With
/// --only there are none.
/// @throws InputError as load_systems() does
[[nodiscard]] SystemsOfFile systems_named(const Arguments& arguments);

/// Prints each term's share of its equation, and warns of those in which a bug would pass. A system
/// is weighed with each set of parameters that the plan gives it or, if none, with its defaults.
/// @throws InputError if it then fails its self-checks
void report_terms(const Plan& plan, const SystemsOfFile& named);

}  // namespace polyrate
