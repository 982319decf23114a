#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// Cells that share no vertex, as a careless file would give them.
inline CellList loose_cells(const std::vector<std::vector<Point>>& polygons) {
  CellList cells;
  for (const std::vector<Point>& polygon : polygons) {
    for (const Point corner : polygon) {
      cells.corners.push_back(static_cast<int>(cells.vertices.size()));
      cells.vertices.push_back(corner);
    }
    cells.offsets.push_back(static_cast<int>(cells.corners.size()));
  }
  return cells;
}

inline std::vector<Point> rectangle(double left, double bottom, double right, double top) {
  return {{left, bottom}, {right, bottom}, {right, top}, {left, top}};
}

/// The regions "a" and "b" of the square (-1, 1)^2.
inline Layout two_regions(const std::function<int(Point)>& region_at) {
  return {{{-1, -1}, {1, 1}}, {{"a", ""}, {"b", ""}}, [region_at](Points at, std::span<int> out) {
            for (std::size_t i = 0; i < at.size(); ++i) {
              const bool within = std::max(std::abs(at.x[i]), std::abs(at.y[i])) <= 1;
              out[i] = within ? region_at({at.x[i], at.y[i]}) : Layout::outside;
            }
          }};
}

inline double boundary_length(const Mesh& mesh) {
  double sum = 0;
  for (int e = 0; e < mesh.face_count(); ++e) {
    const auto [from, to] = mesh.edge(e).vertices;
    if (mesh.edge(e).on_boundary()) sum += length(mesh.vertex(to) - mesh.vertex(from));
  }
  return sum;
}

}  // namespace polyrate
