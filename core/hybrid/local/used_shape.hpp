#pragma once

#include <string>
#include <vector>

#include "core/hybrid/local/round_cell.hpp"
#include "core/mesh/shapes.hpp"

namespace polyrate {

/// A shape as the mesh uses it.
struct UsedShape {
  RoundCell cell;
  /// Whether each face is on the Dirichlet boundary in every cell of the shape; empty if none is.
  std::vector<bool> dirichlet;
  int first_cell = 0;
  bool among_polygons = false;  ///< some cell of the mesh has more faces than a square or a cube

  /// "cell 3 of NAME (7 edges)", for messages.
  [[nodiscard]] std::string text(const std::string& mesh_name) const;
};

/// The shapes of a mesh, made one at a time. It refers to the mesh and its classes.
class UsedShapes {
 public:
  /// On a subdomain, all of the team must call it.
  /// @param dirichlet of each face
  UsedShapes(const Mesh& mesh, const ShapeClasses& classes, const std::vector<bool>& dirichlet);

  [[nodiscard]] UsedShape operator[](int shape) const;

 private:
  /// A shape is used as the whole mesh uses it, so that it gets the same r on every process.
  void agree_with_team(const std::vector<bool>& has_cells);

  const Mesh& mesh_;
  const ShapeClasses& classes_;
  std::vector<std::vector<bool>> dirichlet_;
  bool has_polygons_ = false;
};

}  // namespace polyrate
