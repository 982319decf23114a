#pragma once

#include <limits>
#include <map>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The least and the largest of a figure over the cells, and a cell that has each.
struct Extremes {
  double least = std::numeric_limits<double>::infinity();
  double largest = -std::numeric_limits<double>::infinity();
  int least_cell = 0;
  int largest_cell = 0;

  void add(double value, int cell);
};

struct MeshQuality {
  std::map<int, int> cells_by_corners;
  int nonconvex_cells = 0;
  int boundary_faces = 0;
  int pieces = 0;  ///< that share no face with each other
  int holes = 0;   ///< in space, cavities and tunnels
  Extremes diameter;
  Extremes aspect;      ///< about a cell's length over its width: 1 for a square or a cube
  Extremes edge_ratio;  ///< an edge's length over its cell's diameter
  Extremes angle;       ///< inside a cell, between two of its faces, in degrees
};

/// @pre every vertex is in use
[[nodiscard]] MeshQuality quality_of(const Mesh& mesh);

}  // namespace polyrate
