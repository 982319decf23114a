#pragma once

#include <span>

#include "core/field/measure.hpp"

namespace polyrate {

/// Gives each norm that was measured its errors by zone. Zones without cells are left out, and so
/// is a region that is the only one. `max` has only the regions and the worst point, as the largest
/// error beside a point shrinks no faster than that at it.
/// @param mesh the one that was solved on, whose cells host the field's
void add_zones(const DiscreteField& field, const Mesh& mesh, const Problem& problem,
               std::span<const Quantity> quantities, Measured& measured);

}  // namespace polyrate
