#pragma once

#include "core/results/results.hpp"

namespace polyrate {

/// Checks what the reports and the gate take for granted in results that came from a file: that
/// lists which go together are equally long, names are safe and options are in range.
/// @throws InputError naming the study
void check_consistency(const RunResults& results);

}  // namespace polyrate
