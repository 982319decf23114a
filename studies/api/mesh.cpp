#include <cmath>

#include <fmt/format.h>
#include <polyrate/mesh.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "core/problem/boundary_edges.hpp"
#include "manufactured/meshes/family.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {

Mesh to_internal(const api::Mesh& mesh, const std::string& name) {
  CellList cells;
  cells.vertices.reserve(mesh.vertices.size());
  for (const api::Point vertex : mesh.vertices) cells.vertices.push_back({vertex.x, vertex.y});
  for (const std::vector<int>& cell : mesh.cells) {
    for (const int corner : cell) {
      if (corner >= 0 && corner < std::ssize(mesh.vertices)) continue;
      throw InputError({name}, fmt::format("cell {} has the corner {}, but there are {} vertices",
                                           cells.size(), corner, mesh.vertices.size()));
    }
    cells.add_cell(cell);
  }
  for (const api::BoundaryEdge& edge : mesh.boundary_edges) {
    const auto [first, last] = std::minmax(edge.from, edge.to);
    if (first < 0 || last >= std::ssize(mesh.vertices)) {
      throw InputError({name}, fmt::format("a boundary edge runs from vertex {} to {}, but there "
                                           "are {} vertices",
                                           edge.from, edge.to, mesh.vertices.size()));
    }
    cells.tagged_faces.push_back({{edge.from, edge.to}, edge.boundary});
  }
  return checked_mesh(std::move(cells), name);
}

api::Mesh to_public(const Mesh& mesh, const Problem& problem, std::span<const int> regions) {
  api::Mesh result;
  result.vertices.reserve(mesh.cells().vertices.size());
  for (const Point vertex : mesh.cells().vertices) result.vertices.push_back({vertex.x, vertex.y});
  result.cells.reserve(mesh.cell_count());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const std::span<const int> corners = mesh.cells().cell(c);
    result.cells.emplace_back(corners.begin(), corners.end());
  }
  result.regions.assign(regions.begin(), regions.end());
  if (!problem.lists_boundaries()) return result;
  const std::vector<int> boundaries = assign_boundaries(mesh, problem);
  for (int e = 0; e < mesh.face_count(); ++e) {
    if (boundaries[e] == no_boundary || problem.boundaries[boundaries[e]].shorthand) continue;
    const auto [from, to] = mesh.edge(e).vertices;
    result.boundary_edges.push_back({from, to, boundaries[e]});
  }
  return result;
}

api::Mesh api::make_mesh(const std::string& family, const Problem& problem, int level,
                         std::optional<int> base) {
  constexpr int most_squares = 8192;
  const MeshFamily& own = find_family(family);
  const polyrate::Problem internal = to_internal(problem);
  const Layout& layout = internal.layout;
  const auto require_size = [&](int squares) {
    if (level >= 1 && squares >= 1 && squares * std::exp2(level - 1) <= most_squares) return;
    throw InputError(fmt::format(
        "the level and the base count from 1, and give at most {} squares a side", most_squares));
  };
  require_size(base.value_or(1));
  FamilyOptions options;
  options.base = base;
  options.base = fitting_base(own, options, layout);
  require_size(*options.base);
  const polyrate::Mesh mesh = polyrate::make_mesh(own, options, layout, level);
  return to_public(mesh, internal, assign_regions(mesh, layout));
}

api::Mesh api::read_mesh(const std::string& path, const Problem& problem) {
  const polyrate::Mesh mesh = polyrate::read_mesh(path);
  const polyrate::Problem internal = to_internal(problem);
  return to_public(mesh, internal, assign_regions(mesh, internal.layout));
}

void api::register_mesh_family(const std::string& name,
                               const std::function<Mesh(const Box& box, int n)>& generate) {
  MeshFamily family;
  family.name = name;
  family.generate = [name, generate](const Layout& layout, const FamilyOptions&, int n) {
    const polyrate::Box& box = layout.box;
    return to_internal(generate({box.low.x, box.high.x, box.low.y, box.high.y}, n), name).cells();
  };
  register_family(std::move(family));
}

}  // namespace polyrate
