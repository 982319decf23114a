#pragma once

#include "core/results/results.hpp"

namespace polyrate {

/// Warns where a judged series of cell data is gated in a way that says little of a finite volume
/// scheme: by an error that cannot be better than first order, or on no more than that order.
void warn_of_cell_data(const StudyInfo& info, Series& series);

}  // namespace polyrate
