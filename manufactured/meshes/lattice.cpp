#include "manufactured/meshes/lattice.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/regions/borders.hpp"

namespace polyrate {
namespace {

struct Blocks {
  int across = 1;
  int up = 1;
};

bool on_block_sides(std::span<const Point> borders, Box box, Blocks blocks) {
  return std::all_of(borders.begin(), borders.end(), [&](Point border) {
    return is_whole(to_lattice(border, box, blocks.across).x, blocks.across) ||
           is_whole(to_lattice(border, box, blocks.up).y, blocks.up);
  });
}

Blocks fewest_blocks(const Layout& layout, int base) {
  const std::vector<Point> borders = border_points(layout);
  Blocks blocks{base, base};
  for (const auto count : {&Blocks::across, &Blocks::up}) {
    for (blocks.*count = 1; blocks.*count < base; ++(blocks.*count)) {
      if (base % blocks.*count == 0 && on_block_sides(borders, layout.box, blocks)) break;
    }
  }
  return blocks;
}

}  // namespace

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
          std::lerp(box.low.y, box.high.y, point.y / n)};
}

Point to_lattice(Point point, Box box, int n) {
  return {(point.x - box.low.x) / (box.high.x - box.low.x) * n,
          (point.y - box.low.y) / (box.high.y - box.low.y) * n};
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
  return on_block_sides(borders, layout.box, {*options.base, *options.base});
}

CellList mirrored_blocks(const Layout& layout, int base, int n, const BlockMaker& make) {
  const Blocks blocks = fewest_blocks(layout, base);
  const int columns = n / blocks.across;
  const int rows = n / blocks.up;
  const CellList block = make(columns, rows);
  const std::size_t count = block.vertices.size();
  CellList cells;
  std::vector<int> index;  // of each vertex in each block so far
  for (int b = 0; b < blocks.across * blocks.up; ++b) {
    const int i = b % blocks.across;
    const int j = b / blocks.across;
    for (const Point p : block.vertices) {
      const Point own{i % 2 == 0 ? p.x : columns - p.x, j % 2 == 0 ? p.y : rows - p.y};
      if (i > 0 && own.x == 0) {
        index.push_back(index[index.size() - count]);
      } else if (j > 0 && own.y == 0) {
        index.push_back(index[index.size() - count * blocks.across]);
      } else {
        index.push_back(static_cast<int>(cells.vertices.size()));
        cells.vertices.push_back(own + Point{1.0 * i * columns, 1.0 * j * rows});
      }
    }
    for (int c = 0; c < block.size(); ++c) {
      cells.add_cell(block.cell(c));
      const auto first = cells.corners.end() - std::ssize(block.cell(c));
      for (auto v = first; v != cells.corners.end(); ++v) *v = index[b * count + *v];
      if ((i + j) % 2 == 1) std::reverse(first, cells.corners.end());
    }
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
