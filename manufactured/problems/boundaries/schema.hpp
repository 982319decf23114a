#pragma once

#include "manufactured/problems/scope.hpp"

namespace polyrate {

/// Adds one entry of `boundaries` to the model, and records its mistakes.
/// @throws InputError if too little of it makes sense to go on
void read_boundary(const YamlNode& node, const Scope& scope, Model& model, Mistakes& mistakes);

/// Adds the boundary that the condition under `neumann` stands for.
void read_neumann(const YamlNode& condition, const Scope& scope, Model& model);

}  // namespace polyrate
