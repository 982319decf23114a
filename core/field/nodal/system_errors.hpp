#pragma once

#include "core/field/nodal/nodal_field.hpp"
#include "core/field/quantity.hpp"
#include "core/mesh/mesh.hpp"
#include "core/results/measurement.hpp"

namespace polyrate {

/// A field with a hole would have no error there, so this guards every norm.
/// @param mesh the one that the solver was given; if null, the field must fill the system's box
/// @throws InputError, with no place, unless the field's cells cover the domain once
void require_coverage(const NodalField& field, const System& system, const Mesh* mesh);

/// The errors of one of the system's fields at the time t, written to its own columns.
/// @pre the field's cells are located, and it defines the norm of each of those columns
void measure_system_field(const NodalField& field, const System& system, int index, double t,
                          std::span<const Quantity> quantities, std::span<Measurement> columns);

}  // namespace polyrate
