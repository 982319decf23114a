#pragma once

#include <vector>

#include "core/results/measurement.hpp"
#include "studies/plan/plan.hpp"
#include "studies/solvers/command/returned_field.hpp"

namespace polyrate {

/// Each quantity of a field, with its floor and scale: an error if the problem has an exact
/// solution, else a value. The weak Galerkin norms count as `l2` and `h1`.
/// @throws InputError if a point lies outside the field's cells
/// @throws SolveError if the solution is so small that its squares underflow
[[nodiscard]] std::vector<Measurement> measure_field(const OutsideField& field,
                                                     const Problem& problem,
                                                     std::span<const Quantity> quantities);

}  // namespace polyrate
