#include <cmath>

#include <fmt/format.h>
#include <polyrate/mesh.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "core/mesh/standard_solids.hpp"
#include "core/problem/boundary_faces.hpp"
#include "manufactured/meshes/family.hpp"
#include "studies/api/convert.hpp"

namespace polyrate {
namespace {

CellList vertices_of(const auto& mesh) {
  CellList cells;
  cells.vertices.reserve(mesh.vertices.size());
  for (const auto vertex : mesh.vertices) cells.vertices.push_back(from_public(vertex));
  return cells;
}

/// @param kind and `number` name what has the corners, such as "cell 7"
void require_vertices(std::span<const int> corners, const CellList& cells, std::string_view kind,
                      std::size_t number, const std::string& name) {
  for (const int corner : corners) {
    if (corner >= 0 && corner < std::ssize(cells.vertices)) continue;
    throw InputError({name}, fmt::format("{} {} has the corner {}, but there are {} vertices", kind,
                                         number, corner, cells.vertices.size()));
  }
}

/// @param order of its corners, on which the quadrature points depend; may be empty
void add_polyhedron(const std::vector<std::vector<int>>& faces, std::span<const int> order,
                    CellList& cells, const std::string& name) {
  const auto is_polygon = [](const std::vector<int>& face) { return face.size() >= 3; };
  if (faces.size() < 4 || !std::ranges::all_of(faces, is_polygon)) {
    throw InputError({name}, fmt::format("cell {} needs at least 4 faces, of at least 3 corners "
                                         "each",
                                         cells.size()));
  }
  IndexLists own;
  for (const std::vector<int>& face : faces) own.add(face);
  require_vertices(own.items, cells, "cell", cells.size(), name);
  add_by_faces(cells, order, std::move(own));
}

void add_standard_solid(const std::vector<int>& corners, CellList& cells, const std::string& name) {
  if (corners.size() < 4 || corners.size() == 7 || corners.size() > 8) {
    throw InputError({name},
                     fmt::format("cell {} has {} corners, so it is no tetrahedron, pyramid, "
                                 "wedge or hexahedron. Give the mesh's 'faces'.",
                                 cells.size(), corners.size()));
  }
  require_vertices(corners, cells, "cell", cells.size(), name);
  IndexLists faces = standard_faces(static_cast<SolidKind>(corners.size()));
  for (int& corner : faces.items) corner = corners[corner];
  add_by_faces(cells, corners, std::move(faces));
}

std::vector<std::vector<int>> public_faces(const CellList& cells, int c) {
  IndexLists own;
  faces_of(cells, c, own);
  std::vector<std::vector<int>> faces;
  faces.reserve(own.size());
  for (int f = 0; f < own.size(); ++f) faces.emplace_back(own[f].begin(), own[f].end());
  return faces;
}

void require_flat_cells(const Mesh& mesh, int dimension) {
  if (mesh.dimension() != dimension) {
    throw InputError(
        {mesh.name()},
        fmt::format("the mesh has {} dimensions, but the problem has {}. Those in space "
                    "need the functions of polyrate::api::three_d.",
                    mesh.dimension(), dimension));
  }
  if (!mesh.cells().curves.empty()) {
    throw InputError({mesh.name()},
                     "the C++ library's meshes have only straight edges. Leave out 'curved'.");
  }
}

template <int dimension>
auto with_regions(const Mesh& mesh, const Problem& problem) {
  require_flat_cells(mesh, dimension);
  return to_public<dimension>(mesh, problem, assign_regions(mesh, problem.layout));
}

Mesh family_mesh(const std::string& family, const Layout& layout, int level,
                 std::optional<int> base) {
  const int most = layout.dimension == 2 ? 8192 : 256;
  const MeshFamily& own = find_family(family);
  const auto require_size = [&](int side) {
    if (level >= 1 && side >= 1 && side * std::exp2(level - 1) <= most) return;
    throw InputError(
        fmt::format("the level and the base count from 1, and give at most {} {} a side", most,
                    layout.dimension == 2 ? "squares" : "cubes"));
  };
  require_size(base.value_or(1));
  FamilyOptions options;
  options.base = base;
  options.base = fitting_base(own, options, layout);
  require_size(*options.base);
  return make_mesh(own, options, layout, level);
}

template <int dimension>
void add_family(const std::string& name, const auto& generate) {
  MeshFamily family;
  family.name = name;
  if (dimension == 3) {
    family.per_square = {};
    family.per_cube = {1, 3};
  }
  family.generate = [name, generate](const Layout& layout, const FamilyOptions&, int n) {
    return to_internal(generate(Public<dimension>::box(layout.box), n), name).cells();
  };
  register_family(std::move(family));
}

}  // namespace

Mesh to_internal(const api::Mesh& mesh, const std::string& name) {
  CellList cells = vertices_of(mesh);
  for (const std::vector<int>& cell : mesh.cells) {
    require_vertices(cell, cells, "cell", cells.size(), name);
    cells.add_cell(cell);
  }
  for (const api::BoundaryEdge& edge : mesh.boundary_edges) {
    const std::vector ends{edge.from, edge.to};
    require_vertices(ends, cells, "boundary edge", cells.tagged_faces.size(), name);
    cells.tagged_faces.push_back({ends, edge.boundary});
  }
  return checked_mesh(std::move(cells), name);
}

Mesh to_internal(const api::three_d::Mesh& mesh, const std::string& name) {
  CellList cells = vertices_of(mesh);
  if (mesh.cells.empty() && mesh.faces.empty()) throw InputError({name}, "there are no cells");
  for (std::size_t c = 0; c < mesh.faces.size(); ++c) {
    add_polyhedron(mesh.faces[c], c < mesh.cells.size() ? mesh.cells[c] : std::span<const int>(),
                   cells, name);
  }
  if (mesh.faces.empty()) {
    for (const std::vector<int>& corners : mesh.cells) add_standard_solid(corners, cells, name);
  }
  for (const api::three_d::BoundaryFace& face : mesh.boundary_faces) {
    const std::size_t number = cells.tagged_faces.size();
    if (face.corners.size() < 3) {
      throw InputError({name}, fmt::format("boundary face {} needs at least 3 corners", number));
    }
    require_vertices(face.corners, cells, "boundary face", number, name);
    cells.tagged_faces.push_back({face.corners, face.boundary});
  }
  return checked_mesh(std::move(cells), name);
}

template <int dimension>
typename Public<dimension>::Mesh to_public(const Mesh& mesh, const Problem& problem,
                                           std::span<const int> regions) {
  require_flat_cells(mesh, dimension);
  const CellList& cells = mesh.cells();
  typename Public<dimension>::Mesh result;
  result.vertices.reserve(cells.vertices.size());
  for (const Point vertex : cells.vertices) {
    result.vertices.push_back(Public<dimension>::point(vertex));
  }
  result.cells.reserve(cells.size());
  for (int c = 0; c < cells.size(); ++c) {
    result.cells.emplace_back(cells.cell(c).begin(), cells.cell(c).end());
    if constexpr (dimension == 3) result.faces.push_back(public_faces(cells, c));
  }
  result.regions.assign(regions.begin(), regions.end());
  if (!problem.lists_boundaries()) return result;
  const std::vector<int> boundaries = assign_boundaries(mesh, problem);
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (boundaries[f] == no_boundary || problem.boundaries[boundaries[f]].shorthand) continue;
    const std::span<const int> corners = mesh.face_corners(f);
    if constexpr (dimension == 2) {
      result.boundary_edges.push_back({corners[0], corners[1], boundaries[f]});
    } else {
      result.boundary_faces.push_back({{corners.begin(), corners.end()}, boundaries[f]});
    }
  }
  return result;
}

template api::Mesh to_public<2>(const Mesh&, const Problem&, std::span<const int>);
template api::three_d::Mesh to_public<3>(const Mesh&, const Problem&, std::span<const int>);

api::Mesh api::make_mesh(const std::string& family, const Problem& problem, int level,
                         std::optional<int> base) {
  const polyrate::Problem own = to_internal(problem);
  return with_regions<2>(family_mesh(family, own.layout, level, base), own);
}

api::three_d::Mesh api::three_d::make_mesh(const std::string& family, const Problem& problem,
                                           int level, std::optional<int> base) {
  const polyrate::Problem own = to_internal(problem);
  return with_regions<3>(family_mesh(family, own.layout, level, base), own);
}

api::Mesh api::read_mesh(const std::string& path, const Problem& problem) {
  return with_regions<2>(polyrate::read_mesh(path), to_internal(problem));
}

api::three_d::Mesh api::three_d::read_mesh(const std::string& path, const Problem& problem) {
  return with_regions<3>(polyrate::read_mesh(path), to_internal(problem));
}

void api::register_mesh_family(const std::string& name,
                               const std::function<Mesh(const Box& box, int n)>& generate) {
  add_family<2>(name, generate);
}

void api::three_d::register_mesh_family(
    const std::string& name, const std::function<Mesh(const Box& box, int n)>& generate) {
  add_family<3>(name, generate);
}

}  // namespace polyrate
