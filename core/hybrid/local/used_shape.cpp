#include "core/hybrid/local/used_shape.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "core/parallel/reductions.hpp"

namespace polyrate {

std::string UsedShape::text(const std::string& mesh_name) const {
  return fmt::format("cell {} of {} ({} {})", first_cell, mesh_name, cell.face_count(),
                     cell.dimension() == 3 ? "faces" : "edges");
}

UsedShapes::UsedShapes(const Mesh& mesh, const ShapeClasses& classes,
                       const std::vector<bool>& dirichlet)
    : mesh_(mesh), classes_(classes), dirichlet_(classes.size()) {
  std::vector<bool> has_cells(classes.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (!mesh.owns(c)) continue;
    const auto faces = mesh.cell_faces(c);
    if (std::ssize(faces) > 2 * mesh.dimension()) has_polygons_ = true;
    std::vector<bool>& own = dirichlet_[classes.of_cell[c]];
    if (!has_cells[classes.of_cell[c]]) own.assign(faces.size(), true);
    has_cells[classes.of_cell[c]] = true;
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i] && dirichlet[faces[i]];
    if (std::find(own.begin(), own.end(), true) == own.end()) own.clear();
  }
  if (mesh.team() != nullptr) agree_with_team(has_cells);
}

void UsedShapes::agree_with_team(const std::vector<bool>& has_cells) {
  struct Claim {
    ShapeSignature shape;
    int face = 0;
  };
  const Team* team = mesh_.team();
  has_polygons_ = reduced(team, has_polygons_ ? 1 : 0) > 0;

  // Each process names the faces that are Dirichlet in all of its cells of a shape.
  std::vector<Claim> claims;
  for (int s = 0; s < classes_.size(); ++s) {
    for (int i = 0; i < std::ssize(dirichlet_[s]); ++i) {
      if (dirichlet_[s][i]) claims.push_back({signature_of(mesh_, classes_, s), i});
    }
  }
  claims = gathered(team, std::move(claims));
  std::unordered_map<std::uint64_t, std::vector<int>> by_key;
  for (int i = 0; i < std::ssize(claims); ++i) by_key[claims[i].shape.key].push_back(i);
  const auto for_each_claim = [&](int s, const auto& visit) {
    const ShapeSignature own = signature_of(mesh_, classes_, s);
    const auto found = by_key.find(own.key);
    if (found == by_key.end()) return;
    for (const int i : found->second) {
      if (own.matches(claims[i].shape)) visit(i, claims[i].face);
    }
  };

  // A claim falls if any process has a cell of that shape to the contrary.
  std::set<int> refuted;
  for (int s = 0; s < classes_.size(); ++s) {
    if (!has_cells[s]) continue;
    for_each_claim(s, [&](int claim, int face) {
      if (dirichlet_[s].empty() || !dirichlet_[s][face]) refuted.insert(claim);
    });
  }
  const std::vector<int> by_any = gathered(team, std::vector<int>(refuted.begin(), refuted.end()));
  refuted.insert(by_any.begin(), by_any.end());
  for (int s = 0; s < classes_.size(); ++s) {
    std::vector<bool>& own = dirichlet_[s];
    if (own.empty()) continue;
    for_each_claim(s, [&](int claim, int face) {
      if (refuted.contains(claim)) own[face] = false;
    });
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
