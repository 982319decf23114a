#pragma once

#include <string>
#include <vector>

#include "core/results/results.hpp"
#include "studies/data/options.hpp"
#include "studies/data/roles/roles.hpp"

namespace polyrate {

/// The third step of reading: the table's numbers as studies, ready to be judged. Columns that end
/// early make a study of their own, since each case of a study has every column.
/// @param judged the measured columns of every table, which the options may name
/// @return at least one study, with no name; the first has the remarks on the table
/// @throws InputError naming the cell, if a number is missing
[[nodiscard]] std::vector<StudyResult> studies_of(const DataTable& table, const Roles& roles,
                                                  const DataOptions& options,
                                                  const std::vector<Column>& judged);

}  // namespace polyrate
