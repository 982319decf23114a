#pragma once

#include <cstddef>
#include <vector>

#include "studies/data/roles/facts.hpp"
#include "studies/data/roles/roles.hpp"

namespace polyrate {

/// Why a column holds no errors: it is a rate, another size, a count, a time or a constant.
/// @pre `roles` has its series
/// @return the reason, and perhaps a warning; nothing if the column must be judged
[[nodiscard]] std::vector<Remark> why_no_errors(const TableFacts& facts, const RoleChoices& choices,
                                                const Roles& roles, std::size_t c);

}  // namespace polyrate
