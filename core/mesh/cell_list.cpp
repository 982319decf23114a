#include "core/mesh/cell_list.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

/// Drops the tagged edges that lose an end, or their length.
void redirect_tags(CellList& cells, const std::vector<int>& target) {
  for (TaggedEdge& edge : cells.tagged_edges) {
    for (int& v : edge.vertices) v = target[v];
  }
  std::erase_if(cells.tagged_edges, [](const TaggedEdge& edge) {
    return edge.vertices[0] < 0 || edge.vertices[1] < 0 || edge.vertices[0] == edge.vertices[1];
  });
}

}  // namespace

std::string cell_text(const CellList& cells, int c) {
  std::vector<Point> corners;
  Point sum;
  for (const Point corner : cells.polygon(c, corners)) sum = sum + corner;
  const Box box = bounding_box(corners);
  const Point size = box.high - box.low;
  const Point mean{sum.x / corners.size(), sum.y / corners.size()};
  return fmt::format("cell {} at {}", c, coordinates_text(mean, std::min(size.x, size.y)));
}

void drop_cells(CellList& cells, const std::function<bool(int)>& unwanted) {
  CellList kept;
  std::vector<int> renamed(cells.size(), -1);
  for (int c = 0; c < cells.size(); ++c) {
    if (unwanted(c)) continue;
    renamed[c] = kept.size();
    kept.add_cell(cells.cell(c));
    if (!cells.groups.empty()) kept.groups.push_back(cells.groups[c]);
  }
  cells.offsets = std::move(kept.offsets);
  cells.corners = std::move(kept.corners);
  cells.groups = std::move(kept.groups);
  for (auto& [group, members] : cells.more_groups) {
    for (int& c : members) c = renamed[c];
    std::erase(members, -1);
  }
  std::erase_if(cells.more_groups, [](const auto& group) { return group.second.empty(); });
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
  redirect_tags(cells, renamed);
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
  redirect_tags(cells, target);
}

}  // namespace polyrate
