#include "core/hybrid/local/used_shape.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace polyrate {

std::string UsedShape::text(const std::string& mesh_name) const {
  return fmt::format("cell {} of {} ({} {})", first_cell, mesh_name, cell.face_count(),
                     cell.dimension() == 3 ? "faces" : "edges");
}

UsedShapes::UsedShapes(const Mesh& mesh, const ShapeClasses& classes,
                       const std::vector<bool>& dirichlet)
    : mesh_(mesh), classes_(classes), dirichlet_(classes.size()) {
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto faces = mesh.cell_faces(c);
    if (std::ssize(faces) > 2 * mesh.dimension()) has_polygons_ = true;
    std::vector<bool>& own = dirichlet_[classes.of_cell[c]];
    if (c == classes.first_cell[classes.of_cell[c]]) own.assign(faces.size(), true);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i] && dirichlet[faces[i]];
    if (std::find(own.begin(), own.end(), true) == own.end()) own.clear();
  }
}

UsedShape UsedShapes::operator[](int shape) const {
  const int first = classes_.first_cell[shape];
  Polytope cell;
  mesh_.polytope(first, cell);
  std::vector<bool> turned(cell.faces.size());
  for (int i = 0; i < cell.faces.size(); ++i) {
    turned[i] = mesh_.face(mesh_.cell_faces(first)[i]).cells[0] != first;
  }
  return {RoundCell(std::move(cell), std::move(turned)), dirichlet_[shape], first, has_polygons_};
}

}  // namespace polyrate
