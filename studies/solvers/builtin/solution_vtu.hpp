#pragma once

#include <string>

#include "studies/run/case.hpp"

namespace polyrate {

struct Solution;

/// A VTU file of `u`, and with a `standard` to compare against, of `error`. Each cell is split
/// into triangles of its own, the more the higher k, so that curvature and jumps show.
[[nodiscard]] std::string field_vtu(const Case& job, const Solution& solution,
                                    std::span<const ExactSolution> standard);

}  // namespace polyrate
