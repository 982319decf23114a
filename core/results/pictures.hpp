#pragma once

#include <string>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A solution sampled at the centres of a grid of pixels over `box`, row by row from the top.
/// Pixels outside the mesh hold NaN.
struct SolutionPicture {
  Box box;
  int width = 0;
  int height = 0;
  std::vector<float> solution;
  /// The root mean square error on each pixel's cell; empty with nothing to compare against.
  std::vector<float> error;
  /// Of a solid: the z of each slice, from the top. Their grids follow one another.
  std::vector<double> slices;
};

/// A mesh small enough to draw.
struct MeshPicture {
  std::string name;  ///< the family or the file
  int level = 0;
  CellList cells;  ///< its groups are the indices of the problem's regions
};

}  // namespace polyrate
