#pragma once

#include <span>
#include <string>

#include "core/problem/problem.hpp"
#include "core/results/parameters.hpp"
#include "studies/api/dimensions.hpp"

// Between the public types, which work point by point, and the solver's own.

namespace polyrate {

/// Fills in the data that the exact solution implies.
/// @throws InputError if a function that is always needed is missing
[[nodiscard]] Problem to_internal(const api::Problem& problem);
[[nodiscard]] Problem to_internal(const api::three_d::Problem& problem);

/// @pre the problem has this dimension
template <int dimension>
[[nodiscard]] typename Public<dimension>::Problem to_public(const Problem& problem);

[[nodiscard]] api::Parameters to_public(const Parameters& parameters);

/// Checked and repaired, with its cells in the same order. The faces of boundary i are group i.
/// @throws InputError naming a cell
[[nodiscard]] Mesh to_internal(const api::Mesh& mesh, const std::string& name);
[[nodiscard]] Mesh to_internal(const api::three_d::Mesh& mesh, const std::string& name);

/// @throws InputError if the mesh has another dimension, or curved edges
template <int dimension>
[[nodiscard]] typename Public<dimension>::Mesh to_public(const Mesh& mesh, const Problem& problem,
                                                         std::span<const int> regions);

}  // namespace polyrate
