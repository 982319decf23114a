#pragma once

#include "studies/data/roles/facts.hpp"
#include "studies/data/roles/roles.hpp"

namespace polyrate {

/// Sets `roles.series`. The grouping columns part the rows first. Then titles do, and sizes that
/// turn back, unless the rows lie on one curve and are only out of order.
/// @pre `roles` has its size and its groups
/// @throws InputError if a size is repeated, or the rows may be one series or several
void find_series(const TableFacts& facts, const RoleChoices& choices, Roles& roles);

}  // namespace polyrate
