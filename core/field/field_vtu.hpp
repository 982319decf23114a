#pragma once

#include <string>

#include "core/field/discrete_field.hpp"

namespace polyrate {

/// A VTU file of `u`, and with a solution to compare against, of `error`. Each cell is split
/// into triangles or tetrahedra of its own, the more the higher the degree, so that curvature and
/// jumps show.
[[nodiscard]] std::string field_vtu(const DiscreteField& field,
                                    std::span<const ExactSolution> exact);

}  // namespace polyrate
