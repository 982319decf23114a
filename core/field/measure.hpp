#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/field/error_norms.hpp"
#include "core/field/quantity.hpp"
#include "core/results/measurement.hpp"

namespace polyrate {

/// What errors are taken against: the exact solution, a reference solve, or nothing.
struct TrueSolution {
  std::vector<ExactSolution> regions;
  /// Of a reference: each quantity's value there if it is a point or an integral, and the
  /// reference's own estimated error and round-off floor in it. Empty for the exact solution.
  std::vector<Measurement> quantities;
};

/// A field in place of an exact solution. Each region reads its own cells, and the nearest of them
/// just outside. The functions keep the field alive.
[[nodiscard]] std::vector<ExactSolution> as_exact(const std::shared_ptr<const DiscreteField>& field,
                                                  int region_count);

/// The cells that a point quantity is read from; of a subdomain, those that are its own.
/// @throws InputError if there are none
[[nodiscard]] std::vector<int> probe_cells(const Mesh& mesh, const Quantity& quantity);

/// A point value or an integral of the field.
[[nodiscard]] double value_of(const Quantity& quantity, const DiscreteField& field);

struct Measured {
  /// One for each quantity. A norm is NaN if the field does not define it, or with no solution.
  std::vector<Measurement> columns;
  std::vector<CellError> cells;  ///< of the field; empty if no norm was taken
  FieldScales scales;
};

/// The one place where any solver's field becomes numbers, each with its floor and its scale.
/// @throws InputError if a point lies outside the field's cells
/// @throws SolveError as error_norms()
[[nodiscard]] Measured measure(const DiscreteField& field, const Problem& problem,
                               std::span<const Quantity> quantities, const TrueSolution& truth);

}  // namespace polyrate
