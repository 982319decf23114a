#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Finds the cell at a point in about constant time, among the cells of one region.
class CellLocator {
 public:
  /// @pre the mesh outlives the locator, and `cells` is not empty
  CellLocator(const Mesh& mesh, std::span<const int> cells);

  /// A cell that holds the point, or else one of the nearest.
  /// @param guess a cell to try first, such as the answer for the point before; or -1
  [[nodiscard]] int nearest(Point point, int guess) const;

 private:
  /// Visits the buckets that the box meets, and those within `reach` buckets of them.
  template <class Visit>
  void for_each_bucket(const Box& box, int reach, const Visit& visit) const;

  const Mesh* mesh_;
  Box box_;
  int side_;  ///< buckets along each axis
  std::vector<std::vector<int>> buckets_;
};

/// The cells that a point value is read from: all that touch the point, or with `side`, those that
/// this direction points into. Empty outside the mesh.
[[nodiscard]] std::vector<int> cells_at(const Mesh& mesh, Point point, std::optional<Point> side);

/// The cell under the centre of each pixel of a grid over `box`, row by row from the top; -1 where
/// there is none. A solid is cut at box.low.z.
[[nodiscard]] std::vector<int> cells_under_pixels(const Mesh& mesh, Box box, int width, int height);

/// The centre of a pixel of that grid.
[[nodiscard]] Point pixel_centre(Box box, int width, int height, int pixel);

}  // namespace polyrate
