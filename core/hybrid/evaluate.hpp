#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace polyrate {

struct Solution;

/// u_0 of cells[i] at point i.
void evaluate(const Solution& solution, std::span<const int> cells, Points at,
              std::span<double> values);

/// The gradient of u_0, laid out like a Field of two components.
void evaluate_gradient(const Solution& solution, std::span<const int> cells, Points at,
                       std::span<double> gradients);

/// The integral of u_0 over each region.
[[nodiscard]] std::vector<double> region_integrals(const Solution& solution, int region_count);

/// u_0 in place of an exact solution, to measure other solutions against. Each region reads its
/// own cells, and the nearest of them just outside. The fields keep the solution alive.
[[nodiscard]] std::vector<ExactSolution> as_exact(const std::shared_ptr<const Solution>& solution,
                                                  int region_count);

}  // namespace polyrate
