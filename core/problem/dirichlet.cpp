#include "core/problem/dirichlet.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/regions/outline.hpp"
#include "core/problem/boundary_edges.hpp"

namespace polyrate {
namespace {

bool has_positive_alpha(const Mesh& mesh, int e, const Boundary& boundary) {
  const Chord edge{mesh.vertex(mesh.edge(e).vertices[0]), mesh.vertex(mesh.edge(e).vertices[1])};
  const Point middle = 0.5 * (edge.from + edge.to);
  const Point normal = edge.normal();
  double alpha = 0;
  boundary.alpha({{&middle.x, 1}, {&middle.y, 1}}, {{&normal.x, 1}, {&normal.y, 1}}, {&alpha, 1});
  return alpha > 0;
}

/// Without an edge that holds u itself, the solution on a part is only known up to a constant.
void require_anchored(const Mesh& mesh, const Problem& problem, std::span<const int> boundaries) {
  std::vector<bool> reached(mesh.cell_count());
  std::vector<int> front;
  const auto reach = [&](int c) {
    if (c == Edge::no_cell || reached[c]) return;
    reached[c] = true;
    front.push_back(c);
  };
  for (int e = 0; e < mesh.edge_count(); ++e) {
    if (!mesh.edge(e).on_boundary()) continue;
    const BoundaryType type = problem.type_of(boundaries[e]);
    if (type == BoundaryType::dirichlet ||
        (type == BoundaryType::robin &&
         has_positive_alpha(mesh, e, problem.boundaries[boundaries[e]]))) {
      reach(mesh.edge(e).cells[0]);
    }
  }
  while (!front.empty()) {
    const int c = front.back();
    front.pop_back();
    for (const int e : mesh.cell_edges(c)) std::for_each_n(mesh.edge(e).cells.begin(), 2, reach);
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

std::vector<bool> dirichlet_edges(const Mesh& mesh, const Problem& problem,
                                  std::span<const int> boundaries) {
  if (!problem.boundaries.empty()) require_anchored(mesh, problem, boundaries);
  std::vector<bool> dirichlet(mesh.edge_count());
  for (int e = 0; e < mesh.edge_count(); ++e) {
    dirichlet[e] =
        mesh.edge(e).on_boundary() && problem.type_of(boundaries[e]) == BoundaryType::dirichlet;
  }
  return dirichlet;
}

std::vector<bool> dirichlet_edges(const Mesh& mesh, const Problem& problem) {
  return dirichlet_edges(mesh, problem, assign_boundaries(mesh, problem));
}

}  // namespace polyrate
