#include "core/mesh/cell_list.hpp"

#include <fmt/core.h>

namespace polyrate {

std::string cell_text(const CellList& cells, int c) {
  const auto corners = cells.cell(c);
  Point sum;
  for (const int v : corners) sum = sum + cells.vertices[v];
  return fmt::format("cell {} at ({:g}, {:g})", c, sum.x / corners.size(), sum.y / corners.size());
}

void drop_cells(CellList& cells, const std::function<bool(int)>& unwanted) {
  CellList kept;
  for (int c = 0; c < cells.size(); ++c) {
    if (unwanted(c)) continue;
    kept.add_cell(cells.cell(c));
    if (!cells.groups.empty()) kept.groups.push_back(cells.groups[c]);
  }
  cells.offsets = std::move(kept.offsets);
  cells.corners = std::move(kept.corners);
  cells.groups = std::move(kept.groups);
}

void drop_unused_vertices(CellList& cells) {
  std::vector<int> renamed(cells.vertices.size(), -1);
  for (const int v : cells.corners) renamed[v] = 0;
  int count = 0;
  for (std::size_t v = 0; v < renamed.size(); ++v) {
    if (renamed[v] < 0) continue;
    cells.vertices[count] = cells.vertices[v];
    renamed[v] = count++;
  }
  cells.vertices.resize(count);
  for (int& v : cells.corners) v = renamed[v];
}

void redirect_corners(CellList& cells, const std::vector<int>& target) {
  std::vector<int>& corners = cells.corners;
  int end = 0;
  for (int c = 0, read = 0; c < cells.size(); ++c) {
    const int start = end;
    for (; read < cells.offsets[c + 1]; ++read) {
      const int v = target[corners[read]];
      if (end == start || corners[end - 1] != v) corners[end++] = v;
    }
    if (end > start + 1 && corners[end - 1] == corners[start]) --end;
    cells.offsets[c + 1] = end;
  }
  corners.resize(end);
}

}  // namespace polyrate
