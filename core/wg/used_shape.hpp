#pragma once

#include <vector>

#include "core/mesh/shapes.hpp"
#include "core/wg/round_cell.hpp"

namespace polyrate {

/// A shape as the mesh uses it.
struct UsedShape {
  RoundCell cell;
  /// Whether each edge is on the Dirichlet boundary in every cell of the shape; empty if none is.
  std::vector<bool> held;
  int first_cell = 0;
};

/// The `held` of each shape.
/// @param dirichlet of each edge
[[nodiscard]] std::vector<std::vector<bool>> held_edges(const Mesh& mesh,
                                                        const ShapeClasses& classes,
                                                        const std::vector<bool>& dirichlet);

[[nodiscard]] UsedShape used_shape(const Mesh& mesh, int first_cell, std::vector<bool> held);

}  // namespace polyrate
