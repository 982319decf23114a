#pragma once

#include <vector>

#include "core/hybrid/error_norms.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// What stands for the true solution in a study's errors: the exact one, or a reference solve.
struct Standard {
  std::vector<ExactSolution> fields;
  /// Of a reference: each quantity's value there if it is a point or an integral, and the
  /// reference's own estimated error and round-off floor in it. Empty for the exact solution.
  std::vector<Measurement> quantities;
};

/// The cells that a point quantity is read from.
/// @throws InputError if there are none
[[nodiscard]] std::vector<int> probe_cells(const Mesh& mesh, const Quantity& quantity);

/// A point value or an integral of the solution.
[[nodiscard]] double value_of(const Quantity& quantity, const Solution& solution, const Mesh& mesh,
                              const Problem& problem);

/// The size of the solution and its round-off floor in each quantity, with NaN for the values.
[[nodiscard]] std::vector<Measurement> scales_of(std::span<const Quantity> quantities,
                                                 const Solution& solution, const Mesh& mesh);

struct Measured {
  std::vector<Measurement> columns;
  std::vector<double> cell_errors;  ///< empty if no norm was taken
};

/// @param standard has no fields if every column is a value
[[nodiscard]] Measured measure(const StudyPlan& study, const Problem& problem, const Mesh& mesh,
                               std::span<const int> regions, const Solution& solution,
                               const Standard& standard);

}  // namespace polyrate
