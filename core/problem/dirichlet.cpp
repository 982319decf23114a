#include "core/problem/dirichlet.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Without a Dirichlet edge, the solution on a part is only known up to a constant.
void require_anchored(const Mesh& mesh, const std::vector<bool>& dirichlet) {
  std::vector<bool> reached(mesh.cell_count());
  std::vector<int> front;
  const auto reach = [&](int c) {
    if (c == Edge::no_cell || reached[c]) return;
    reached[c] = true;
    front.push_back(c);
  };
  for (int e = 0; e < mesh.edge_count(); ++e) {
    if (dirichlet[e]) reach(mesh.edge(e).cells[0]);
  }
  while (!front.empty()) {
    const int c = front.back();
    front.pop_back();
    for (const int e : mesh.cell_edges(c)) std::for_each_n(mesh.edge(e).cells.begin(), 2, reach);
  }
  if (const auto adrift = std::find(reached.begin(), reached.end(), false);
      adrift != reached.end()) {
    throw InputError(fmt::format(
        "cell {} of {} is joined to no Dirichlet boundary, so u is only known up to a constant. "
        "Leave part of the boundary out of the Neumann condition.",
        adrift - reached.begin(), mesh.name()));
  }
}

}  // namespace

std::vector<bool> dirichlet_edges(const Mesh& mesh, const Problem& problem) {
  std::vector<bool> dirichlet(mesh.edge_count());
  std::vector<int> boundary;
  std::vector<double> x;
  std::vector<double> y;
  for (int e = 0; e < mesh.edge_count(); ++e) {
    const Edge& edge = mesh.edge(e);
    if (!edge.on_boundary()) continue;
    const Point middle = 0.5 * (mesh.vertex(edge.vertices[0]) + mesh.vertex(edge.vertices[1]));
    boundary.push_back(e);
    x.push_back(middle.x);
    y.push_back(middle.y);
  }
  std::vector<double> neumann(boundary.size());
  if (problem.is_neumann) problem.is_neumann({x, y}, neumann);
  for (std::size_t i = 0; i < boundary.size(); ++i) dirichlet[boundary[i]] = neumann[i] == 0;
  if (problem.is_neumann) require_anchored(mesh, dirichlet);
  return dirichlet;
}

}  // namespace polyrate
