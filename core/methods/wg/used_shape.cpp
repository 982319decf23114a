#include "core/methods/wg/used_shape.hpp"

#include <algorithm>

namespace polyrate {
namespace {

/// To the digits that a file may keep.
bool is_parallelogram(const RoundCell& cell) {
  return cell.edge_count() == 4 && length(cell.edge(0) + cell.edge(2)) < 1e-4;
}

}  // namespace

UsedShapes::UsedShapes(const Mesh& mesh, const ShapeClasses& classes,
                       const std::vector<bool>& dirichlet)
    : mesh_(mesh),
      classes_(classes),
      dirichlet_(classes.size()),
      all_regular_(!mesh.cells().random) {
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto edges = mesh.cell_edges(c);
    if (edges.size() > 4) all_regular_ = false;
    std::vector<bool>& own = dirichlet_[classes.of_cell[c]];
    if (c == classes.first_cell[classes.of_cell[c]]) own.assign(edges.size(), true);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i] && dirichlet[edges[i]];
    if (std::find(own.begin(), own.end(), true) == own.end()) own.clear();
  }
}

UsedShape UsedShapes::operator[](int shape) const {
  const int first = classes_.first_cell[shape];
  std::vector<Point> corners;
  RoundCell cell(mesh_.polygon(first, corners));
  const bool regular = all_regular_ || cell.edge_count() == 3 || is_parallelogram(cell);
  return {std::move(cell), dirichlet_[shape], first, regular};
}

}  // namespace polyrate
