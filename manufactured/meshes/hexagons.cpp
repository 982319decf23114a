#include <algorithm>

#include "core/mesh/cell_list.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

/// Rows of bricks, every other one shifted by a half, between lines that zigzag.
CellList honeycomb(Extent extent) {
  const int rows = extent.rows;
  const int last = 2 * extent.columns;  // vertices are half a square apart
  CellList cells;
  for (int j = 0; j <= rows; ++j) {
    for (int i = 0; i <= last; ++i) {
      const double lift = (i + j) % 2 == 0 ? 1.0 / 6 : -1.0 / 6;
      cells.vertices.push_back({0.5 * i, j == 0 || j == rows ? j : j + lift});
    }
  }
  std::vector<int> corners;
  for (int j = 0; j < rows; ++j) {
    for (int start = -(j % 2); start < last; start += 2) {
      const int left = std::max(start, 0);
      const int right = std::min(start + 2, last);
      const auto add = [&](int i, int line) {
        const bool straight = (line == 0 || line == rows) && i != left && i != right;
        if (!straight) corners.push_back(line * (last + 1) + i);
      };
      corners.clear();
      for (int i = left; i <= right; ++i) add(i, j);
      for (int i = right; i >= left; --i) add(i, j + 1);
      cells.add_cell(corners);
    }
  }
  drop_unused_vertices(cells);
  return cells;
}

}  // namespace

MeshFamily hexagons_family() {
  return {.name = "hexagons",
          .description = "A honeycomb, cut straight at the boundary and the interfaces",
          .per_square = {1, 3},
          .generate = [](const Layout& layout, const FamilyOptions& options,
                         int n) { return mirrored_blocks(layout, *options.base, n, honeycomb); },
          .fits = fits_base_grid};
}

}  // namespace polyrate
