#include "core/hybrid/used_shape.hpp"

#include <algorithm>

namespace polyrate {

UsedShapes::UsedShapes(const Mesh& mesh, const ShapeClasses& classes,
                       const std::vector<bool>& dirichlet)
    : mesh_(mesh), classes_(classes), dirichlet_(classes.size()) {
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto edges = mesh.cell_edges(c);
    if (edges.size() > 4) has_polygons_ = true;
    std::vector<bool>& own = dirichlet_[classes.of_cell[c]];
    if (c == classes.first_cell[classes.of_cell[c]]) own.assign(edges.size(), true);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i] && dirichlet[edges[i]];
    if (std::find(own.begin(), own.end(), true) == own.end()) own.clear();
  }
}

UsedShape UsedShapes::operator[](int shape) const {
  const int first = classes_.first_cell[shape];
  std::vector<Point> corners;
  return {RoundCell(mesh_.polygon(first, corners)), dirichlet_[shape], first, has_polygons_};
}

}  // namespace polyrate
