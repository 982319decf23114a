#pragma once

#include <memory>

#include "core/problem/problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// Gives the problem its boundaries, and the check of their data on a mesh.
/// @throws InputError if a constant alpha is negative
void instantiate_boundaries(const std::shared_ptr<const Instance>& instance, Problem& problem);

}  // namespace polyrate
