#include "manufactured/meshes/lattice.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/regions/borders.hpp"

namespace polyrate {
namespace {

/// How many lie along each axis.
using Blocks = std::array<int, 3>;

Blocks base_blocks(const Layout& layout, int base) {
  return {base, base, layout.dimension == 3 ? base : 1};
}

bool on_block_sides(std::span<const Point> borders, const Layout& layout, Blocks blocks) {
  return std::all_of(borders.begin(), borders.end(), [&](Point border) {
    for (int axis = 0; axis < layout.dimension; ++axis) {
      if (is_whole(to_lattice(border, layout.box, blocks[axis])[axis], blocks[axis])) return true;
    }
    return false;
  });
}

Blocks fewest_blocks(const Layout& layout, int base) {
  const std::vector<Point> borders = border_points(layout);
  Blocks blocks = base_blocks(layout, base);
  for (int& count : blocks) {
    for (count = 1; count < base; ++count) {
      if (base % count == 0 && on_block_sides(borders, layout, blocks)) break;
    }
  }
  return blocks;
}

/// Adds the cells of a block, whose vertices are `index`; turned over if it is a mirror image.
void add_block(const CellList& block, std::span<const int> index, bool mirrored, CellList& cells) {
  std::vector<int> corners;
  Polytope cell;
  for (int c = 0; c < block.size(); ++c) {
    corners.assign(block.cell(c).begin(), block.cell(c).end());
    for (int& v : corners) v = index[v];
    if (block.dimension() == 2) {
      if (mirrored) std::reverse(corners.begin(), corners.end());
      cells.add_cell(corners);
      continue;
    }
    block.polytope(c, cell);
    for (int f = 0; mirrored && f < cell.faces.size(); ++f) {
      std::reverse(cell.faces[f].begin(), cell.faces[f].end());
    }
    cells.add_polyhedron(corners, cell.faces);
  }
}

}  // namespace

Polytope unit_cube() {
  return {{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}, {1, 1, 1}},
          {{0, 2, 3, 1}, {0, 1, 5, 4}, {0, 4, 6, 2}, {1, 3, 7, 5}, {2, 6, 7, 3}, {4, 5, 7, 6}}};
}

CellList unit_squares(int columns, int rows) {
  CellList cells;
  for (int j = 0; j <= rows; ++j) {
    for (int i = 0; i <= columns; ++i) {
      const int v = static_cast<int>(cells.vertices.size());
      cells.vertices.push_back({1.0 * i, 1.0 * j});
      if (i < columns && j < rows) {
        cells.add_cell(std::array{v, v + 1, v + columns + 2, v + columns + 1});
      }
    }
  }
  return cells;
}

Point to_box(Point point, Box box, int n) {
  return {std::lerp(box.low.x, box.high.x, point.x / n),
          std::lerp(box.low.y, box.high.y, point.y / n),
          std::lerp(box.low.z, box.high.z, point.z / n)};
}

Point to_lattice(Point point, Box box, int n) {
  return {(point.x - box.low.x) / (box.high.x - box.low.x) * n,
          (point.y - box.low.y) / (box.high.y - box.low.y) * n,
          box.high.z > box.low.z ? (point.z - box.low.z) / (box.high.z - box.low.z) * n : 0};
}

CellList to_box(CellList cells, Box box, int n) {
  for (Point& vertex : cells.vertices) vertex = to_box(vertex, box, n);
  return cells;
}

bool is_whole(double coordinate, int n) {
  return std::abs(coordinate - std::round(coordinate)) <= 1e-9 * n;
}

bool fits_base_grid(const Layout& layout, const FamilyOptions& options,
                    std::span<const Point> borders) {
  return on_block_sides(borders, layout, base_blocks(layout, *options.base));
}

CellList mirrored_blocks(const Layout& layout, int base, int n, const BlockMaker& make) {
  const Blocks blocks = fewest_blocks(layout, base);
  const Extent extent{n / blocks[0], n / blocks[1], layout.dimension == 3 ? n / blocks[2] : 0};
  const Point far = extent.far();
  const CellList block = make(extent);
  const std::size_t count = block.vertices.size();
  const Blocks steps{1, blocks[0], blocks[0] * blocks[1]};
  CellList cells;
  std::vector<int> index;  // of each vertex in each block so far
  for (int b = 0; b < steps[2] * blocks[2]; ++b) {
    const Blocks place{b % blocks[0], b / steps[1] % blocks[1], b / steps[2]};
    for (Point p : block.vertices) {
      int shared = 0;  // how many blocks ago it was made
      for (int axis = 0; axis < layout.dimension; ++axis) {
        if (place[axis] % 2 == 1) p[axis] = far[axis] - p[axis];
        if (place[axis] > 0 && p[axis] == 0) shared = steps[axis];
        p[axis] += place[axis] * far[axis];
      }
      index.push_back(shared > 0 ? index[index.size() - count * shared]
                                 : static_cast<int>(cells.vertices.size()));
      if (shared == 0) cells.vertices.push_back(p);
    }
    add_block(block, std::span(index).last(count), (place[0] + place[1] + place[2]) % 2 == 1,
              cells);
  }
  return to_box(std::move(cells), layout.box, n);
}

double option_in(std::optional<double> value, const char* name, double fallback, double least,
                 double most) {
  if (!value || (*value >= least && *value <= most)) return value.value_or(fallback);
  throw InputError(
      fmt::format("'{}' is {:g}, but must lie between {:g} and {:g}", name, *value, least, most));
}

}  // namespace polyrate
