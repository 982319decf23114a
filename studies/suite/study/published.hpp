#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/mistakes.hpp"
#include "core/io/csv.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// The study's values in a table of published ones. The columns are `level`, optionally `study`,
/// `k` and parameters, and then quantities. Studies may share a table: a cell that does not
/// apply is empty.
/// @pre the study is read without mistakes
/// @throws InputError if the table has no value for the study
[[nodiscard]] std::vector<PublishedValue> published_values(const CsvTable& table,
                                                           const StudyPlan& study,
                                                           Mistakes& mistakes);

/// Records the rows that belong to none of `studies`, as their values would be lost.
void check_published_studies(const CsvTable& table, const std::vector<std::string>& studies,
                             Mistakes& mistakes);

}  // namespace polyrate
