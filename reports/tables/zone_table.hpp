#pragma once

#include "reports/tables/table.hpp"

namespace polyrate {

/// The rate in each zone and its share of the error, for each series and each column that has
/// zones. It has no blocks if none has.
[[nodiscard]] Table zone_table(const StudyResult& study);

}  // namespace polyrate
