#pragma once

#include <functional>
#include <map>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// The unit cube in n x n x n voxels, of which those with one label make a cell. A perspective
/// keeps the faces flat, but leaves none a parallelogram.
inline CellList voxel_cells(int n, const std::function<int(int, int, int)>& label,
                            double perspective = 0) {
  CellList cells;
  const std::array step{1, n + 1, (n + 1) * (n + 1)};
  std::map<int, IndexLists> faces;
  for (int v = 0; v < step[2] * (n + 1); ++v) {
    const std::array at{v % step[1], v % step[2] / step[1], v / step[2]};
    const Point p{1.0 * at[0] / n, 1.0 * at[1] / n, 1.0 * at[2] / n};
    cells.vertices.push_back((1 / (1 + perspective * (p.y - 2 * p.z - p.x))) * p);
    if (std::max({at[0], at[1], at[2]}) == n) continue;
    const int own = label(at[0], at[1], at[2]);
    for (int side = 0; side < 6; ++side) {
      const int axis = side / 2;
      std::array beside = at;
      beside[axis] += side % 2 == 1 ? 1 : -1;
      if (beside[axis] >= 0 && beside[axis] < n && label(beside[0], beside[1], beside[2]) == own) {
        continue;
      }
      const int start = v + side % 2 * step[axis];
      const int first = step[(axis + 2 - side % 2) % 3];
      const int second = step[(axis + 1 + side % 2) % 3];
      faces[own].add(std::array{start, start + first, start + first + second, start + second});
    }
  }
  for (const auto& [own, list] : faces) cells.add_polyhedron(list);
  return cells;
}

/// Of 3 x 3 x 3 voxels: cell 0 is a twisted hook of eight, which is neither star-shaped nor a
/// prism, and the others stand alone.
inline int hook_label(int i, int j, int k) {
  const bool hook = k == 0 ? i != 1 || j == 0 : i == 0 && j == 2 && k == 1;
  return hook ? 0 : 1 + i + 3 * j + 9 * k;
}

}  // namespace polyrate
