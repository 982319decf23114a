#pragma once

#include <vector>

#include "studies/data/roles/facts.hpp"
#include "studies/data/roles/roles.hpp"

namespace polyrate {

/// Sets `roles.size`, and `roles.h` if a column is the mesh size. Takes the size's column.
/// @pre `roles` has the counts, the level and the degrees
/// @throws InputError if there is no size, or columns that could be it disagree
void choose_size(TableFacts& facts, const RoleChoices& choices, Roles& roles);

/// A number for each row that falls as the rows get finer. It is h, unless a ratio gives that.
/// @throws InputError if a size is missing or not positive, or a count is not whole
[[nodiscard]] std::vector<double> coarseness_of(const TableFacts& facts, const SizeRole& size);

/// What the size is, and where it may mislead.
/// @pre `roles` has its series
[[nodiscard]] std::vector<Remark> size_remarks(const TableFacts& facts, const RoleChoices& choices,
                                               const Roles& roles);

}  // namespace polyrate
