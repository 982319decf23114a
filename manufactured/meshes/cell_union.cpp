#include "manufactured/meshes/cell_union.hpp"

#include <algorithm>
#include <numeric>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

std::vector<int> joined(std::span<const int> a, std::span<const int> b) {
  std::vector<std::array<int, 2>> outline;
  for (const auto cell : {a, b}) {
    for (std::size_t i = 0; i < cell.size(); ++i) {
      const int next = cell[(i + 1) % cell.size()];
      if (std::erase(outline, std::array{next, cell[i]}) == 0) outline.push_back({cell[i], next});
    }
  }
  std::vector<int> corners;
  int at = outline[0][0];
  do {
    const auto leaves = [at](const std::array<int, 2>& edge) { return edge[0] == at; };
    if (std::count_if(outline.begin(), outline.end(), leaves) != 1) return {};
    corners.push_back(at);
    at = (*std::find_if(outline.begin(), outline.end(), leaves))[1];
  } while (at != corners[0]);
  return corners.size() == outline.size() ? corners : std::vector<int>();
}

CellUnion::CellUnion(CellList cells)
    : mesh_(std::move(cells), ""), owners_(mesh_.cell_count()), grown_(mesh_.cell_count()) {
  std::iota(owners_.begin(), owners_.end(), 0);
}

int CellUnion::owner(int c) const {
  while (owners_[c] != c) c = owners_[c];
  return c;
}

std::span<const int> CellUnion::corners(int c) const {
  return grown_[c].empty() ? mesh_.cells().cell(c) : grown_[c];
}

int CellUnion::across(int c, int edge) const {
  const auto [left, right] = mesh_.edge(edge).cells;
  return right == Face::no_cell ? right : owner(left == c ? right : left);
}

void CellUnion::merge(int into, int taken, std::vector<int> corners) {
  owners_[taken] = into;
  grown_[into] = std::move(corners);
}

CellList CellUnion::result() const {
  const CellList& before = mesh_.cells();
  CellList cells{.vertices = before.vertices, .group_names = before.group_names};
  for (int c = 0; c < before.size(); ++c) {
    if (owners_[c] != c) continue;
    cells.add_cell(corners(c));
    if (!before.groups.empty()) cells.groups.push_back(before.groups[c]);
  }
  drop_unused_vertices(cells);
  return cells;
}

}  // namespace polyrate
