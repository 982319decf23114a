#pragma once

#include <cstdint>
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
  double tolerance = 0;         ///< the round-off in a coordinate

  [[nodiscard]] int size() const { return static_cast<int>(first_cell.size()); }
};

/// On a subdomain, all of the team must call it.
[[nodiscard]] ShapeClasses classify_shapes(const Mesh& mesh);

/// What tells a cell's shape to a process that does not have the cell.
struct ShapeSignature {
  std::uint64_t key = 0;  ///< of the shape to six digits
  double digest = 0;      ///< of the other digits
  double blur = 0;        ///< what round-off may have done to that

  [[nodiscard]] bool matches(const ShapeSignature& other) const {
    return key == other.key && std::abs(digest - other.digest) <= blur + other.blur;
  }
};

[[nodiscard]] ShapeSignature signature_of(const Mesh& mesh, const ShapeClasses& classes, int shape);

}  // namespace polyrate
