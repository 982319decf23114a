#pragma once

#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The cells of a mesh, classed by shape: two cells are alike if a translation and a scaling take
/// the corners of one, in order, to those of the other, up to the round-off in their coordinates.
struct ShapeClasses {
  std::vector<int> of_cell;
  std::vector<int> first_cell;  ///< of each class
  std::vector<double> scale;    ///< of each cell: the square root of its area

  [[nodiscard]] int size() const { return static_cast<int>(first_cell.size()); }
};

[[nodiscard]] ShapeClasses classify_shapes(const Mesh& mesh);

}  // namespace polyrate
