#include "core/problem/dirichlet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/problem/boundary_faces.hpp"

namespace polyrate {
namespace {

bool has_positive_alpha(const Mesh& mesh, int f, const Boundary& boundary) {
  Facet facet;
  const auto [middle, normal] = middle_of(mesh.facet(f, facet));
  double alpha = 0;
  boundary.alpha(one_point(middle, mesh.dimension()), one_point(normal, mesh.dimension()),
                 {&alpha, 1});
  return alpha > 0;
}

/// Without a face that holds u itself, the solution on a part is only known up to a constant.
void require_anchored(const Mesh& mesh, const Problem& problem, std::span<const int> boundaries) {
  std::vector<bool> reached(mesh.cell_count());
  std::vector<int> front;
  const auto reach = [&](int c) {
    if (c == Face::no_cell || reached[c]) return;
    reached[c] = true;
    front.push_back(c);
  };
  // A subdomain cannot see what holds its ghosts; the check before a run has the whole mesh.
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (!mesh.owns(c)) reach(c);
  }
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (!mesh.face(f).on_boundary()) continue;
    const BoundaryType type = problem.type_of(boundaries[f]);
    if (type == BoundaryType::dirichlet ||
        (type == BoundaryType::robin &&
         has_positive_alpha(mesh, f, problem.boundaries[boundaries[f]]))) {
      reach(mesh.face(f).cells[0]);
    }
  }
  while (!front.empty()) {
    const int c = front.back();
    front.pop_back();
    for (const int f : mesh.cell_faces(c)) std::for_each_n(mesh.face(f).cells.begin(), 2, reach);
  }
  if (const auto adrift = std::find(reached.begin(), reached.end(), false);
      adrift != reached.end()) {
    const bool whole = std::find(reached.begin(), reached.end(), true) == reached.end();
    throw InputError(
        problem.boundaries.back().location,
        fmt::format("{} of {} is joined to no Dirichlet boundary{}, so u is only known up to a "
                    "constant. Leave a Dirichlet part, or a Robin part with alpha > 0.",
                    cell_text(mesh.cells(), static_cast<int>(adrift - reached.begin())),
                    mesh.name(), whole ? ": a flux is given on the whole boundary" : ""));
  }
}

}  // namespace

std::vector<bool> dirichlet_faces(const Mesh& mesh, const Problem& problem,
                                  std::span<const int> boundaries) {
  if (!problem.boundaries.empty()) require_anchored(mesh, problem, boundaries);
  std::vector<bool> dirichlet(mesh.face_count());
  for (int f = 0; f < mesh.face_count(); ++f) {
    dirichlet[f] =
        mesh.face(f).on_boundary() && problem.type_of(boundaries[f]) == BoundaryType::dirichlet;
  }
  return dirichlet;
}

std::vector<bool> dirichlet_faces(const Mesh& mesh, const Problem& problem) {
  return dirichlet_faces(mesh, problem, assign_boundaries(mesh, problem));
}

}  // namespace polyrate
