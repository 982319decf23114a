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
  int boundary_edges = 0;
  int pieces = 0;  ///< that share no edge with each other
  int holes = 0;
  Extremes diameter;
  Extremes aspect;      ///< diameter^2 / (2 area): 1 for a square
  Extremes edge_ratio;  ///< an edge's length over its cell's diameter
  Extremes angle;       ///< inside a cell, in degrees
};

/// @pre every vertex is in use
[[nodiscard]] MeshQuality quality_of(const Mesh& mesh);

}  // namespace polyrate
