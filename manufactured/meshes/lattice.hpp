#pragma once

#include <span>

#include "manufactured/meshes/family.hpp"

// Families build their cells in lattice units, where each square or cube of the grid has side one.

namespace polyrate {

/// The size of a block of unit squares or cubes that starts at the origin.
struct Extent {
  int columns = 1;
  int rows = 1;
  int layers = 0;  ///< none in the plane

  [[nodiscard]] int dimension() const { return layers > 0 ? 3 : 2; }
  [[nodiscard]] Point far() const { return {1.0 * columns, 1.0 * rows, 1.0 * layers}; }
};

/// Its corner i has the bits of i as its x, y and z.
[[nodiscard]] Polytope unit_cube();

/// Unit squares from the origin, row by row; vertex (i, j) has the index j * (columns + 1) + i.
[[nodiscard]] CellList unit_squares(int columns, int rows);

/// From the lattice with n squares a side to the box, whose sides are met exactly; and back.
[[nodiscard]] Point to_box(Point point, Box box, int n);
[[nodiscard]] Point to_lattice(Point point, Box box, int n);
[[nodiscard]] CellList to_box(CellList cells, Box box, int n);

/// Whether a coordinate on the lattice with n squares a side is whole, up to round-off.
[[nodiscard]] bool is_whole(double coordinate, int n);

/// MeshFamily::fits for a family that keeps the lines of the base grid.
[[nodiscard]] bool fits_base_grid(const Layout& layout, const FamilyOptions& options,
                                  std::span<const Point> borders);

/// Cells that fill a block, exactly up to its sides.
using BlockMaker = std::function<CellList(Extent)>;

/// Cuts the box into the fewest equal blocks that no border crosses, and fills them with mirror
/// images of one block, so that any pattern meets its neighbours vertex to vertex.
/// @pre fits_base_grid()
[[nodiscard]] CellList mirrored_blocks(const Layout& layout, int base, int n,
                                       const BlockMaker& make);

/// An option's value, or `fallback`.
/// @throws InputError unless it lies between `least` and `most`
[[nodiscard]] double option_in(std::optional<double> value, const char* name, double fallback,
                               double least, double most);

}  // namespace polyrate
