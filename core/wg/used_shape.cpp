#include "core/wg/used_shape.hpp"

#include <algorithm>

namespace polyrate {

std::vector<std::vector<bool>> held_edges(const Mesh& mesh, const ShapeClasses& classes,
                                          const std::vector<bool>& dirichlet) {
  std::vector<std::vector<bool>> held(classes.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto edges = mesh.cell_edges(c);
    std::vector<bool>& own = held[classes.of_cell[c]];
    if (c == classes.first_cell[classes.of_cell[c]]) own.assign(edges.size(), true);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i] && dirichlet[edges[i]];
    if (std::find(own.begin(), own.end(), true) == own.end()) own.clear();
  }
  return held;
}

UsedShape used_shape(const Mesh& mesh, int first_cell, std::vector<bool> held) {
  std::vector<Point> corners;
  return {RoundCell(mesh.polygon(first_cell, corners)), std::move(held), first_cell};
}

}  // namespace polyrate
