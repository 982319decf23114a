#pragma once

#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The cells of a mesh, classed by shape: two cells are alike if a translation and a scaling take
/// the corners of one, in order, to those of the other, up to the round-off in their coordinates.
/// Polyhedra must also see their faces turned alike. A curved cell is a class of its own.
struct ShapeClasses {
  std::vector<int> of_cell;
  std::vector<int> first_cell;  ///< of each class
  std::vector<double> scale;    ///< of each cell: the side of the square or cube of its measure

  [[nodiscard]] int size() const { return static_cast<int>(first_cell.size()); }
};

[[nodiscard]] ShapeClasses classify_shapes(const Mesh& mesh);

}  // namespace polyrate
