#include "core/mesh/formats/write.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/output_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/curved/drawing.hpp"
#include "core/mesh/formats/grid.hpp"
#include "core/mesh/formats/svg.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/standard_solids.hpp"

namespace polyrate {
namespace {

/// Ends a line with the vertices, counted from 1.
void add_vertices(std::string& text, std::span<const int> vertices) {
  for (const int v : vertices) fmt::format_to(std::back_inserter(text), " {}", v + 1);
  text += '\n';
}

std::string to_typ2(const CellList& cells) {
  std::string text = fmt::format("Vertices\n{}\n", cells.vertices.size());
  for (const Point p : cells.vertices) text += fmt::format("{} {}\n", p.x, p.y);
  text += fmt::format("cells\n{}\n", cells.size());
  for (int c = 0; c < cells.size(); ++c) {
    text += std::to_string(cells.cell(c).size());
    add_vertices(text, cells.cell(c));
  }
  return text;
}

/// The .node file and the .ele file of the format REGN_FACE, which counts from 0.
void write_face_lists(const CellList& cells, std::filesystem::path path) {
  std::string text = fmt::format("{} 0\n", cells.size());
  IndexLists faces;
  for (int c = 0; c < cells.size(); ++c) {
    text += fmt::format("{} {}\n", c, faces_of(cells, c, faces).size());
    for (int f = 0; f < faces.size(); ++f) {
      text += fmt::format("  {} {} {}\n", f, faces[f].size(), fmt::join(faces[f], " "));
    }
  }
  write_file(path, text);
  text = fmt::format("{} 3 0 0\n", cells.vertices.size());
  for (int v = 0; const Point p : cells.vertices) {
    text += fmt::format("{} {} {} {}\n", v++, p.x, p.y, p.z);
  }
  write_file(path.replace_extension(".node"), text);
}

std::string gmsh_names(const CellList& cells) {
  const std::size_t count = cells.face_group_names.size() + cells.group_names.size();
  if (count == 0) return "";
  std::string text = fmt::format("$PhysicalNames\n{}\n", count);
  for (const int dimension : {cells.dimension() - 1, cells.dimension()}) {
    for (auto [group, name] :
         dimension < cells.dimension() ? cells.face_group_names : cells.group_names) {
      // The format has no escapes.
      std::replace_if(
          name.begin(), name.end(), [](char c) { return c == '"' || c == '\n'; }, '\'');
      text += fmt::format("{} {} \"{}\"\n", dimension, group, name);
    }
  }
  return text + "$EndPhysicalNames\n";
}

/// With their vertices in order.
std::vector<TaggedFace> as_tagged(const Mesh& mesh, const GroupMembers& groups) {
  std::vector<TaggedFace> tagged;
  for (const auto& [group, faces] : groups) {
    for (const int f : faces) {
      tagged.push_back({{mesh.face_corners(f).begin(), mesh.face_corners(f).end()}, group});
    }
  }
  return tagged;
}

/// The tagged faces, and the rest of the boundary in the first free group: some solvers need it.
std::vector<TaggedFace> gmsh_faces(const Mesh& mesh) {
  GroupMembers groups = faces_by_group(mesh);
  std::vector<bool> tagged(mesh.face_count());
  for (const auto& [group, faces] : groups) {
    for (const int f : faces) tagged[f] = true;
  }
  int rest = 1;
  while (groups.contains(rest) || mesh.cells().face_group_names.contains(rest)) ++rest;
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (mesh.face(f).on_boundary() && !tagged[f]) groups[rest].push_back(f);
  }
  return as_tagged(mesh, groups);
}

/// Empty for polygons.
std::vector<StandardSolid> gmsh_solids(const CellList& cells, const std::string& file) {
  if (cells.dimension() == 2) return {};
  std::vector<StandardSolid> solids = leading_standard_solids(cells);
  if (std::ssize(solids) == cells.size()) return solids;
  throw InputError({file}, fmt::format("a .msh file holds tetrahedra, pyramids, wedges and "
                                       "hexahedra, but {} is none of them. Write .vtu or .ele.",
                                       cell_text(cells, static_cast<int>(solids.size()))));
}

/// Gmsh's number for the linear element with so many corners.
std::size_t gmsh_type(std::size_t corners, bool solid) {
  constexpr std::array<std::size_t, 5> of_solids{4, 7, 6, 0, 5};
  return solid ? of_solids[corners - 4] : corners - 1;
}

/// An element is repeated for each of its groups, as Gmsh does.
std::string gmsh_elements(const Mesh& mesh, const std::string& file) {
  const CellList& cells = mesh.cells();
  const std::vector<StandardSolid> solids = gmsh_solids(cells, file);
  const bool solid = !solids.empty();
  std::string text;
  int count = 0;
  for (const auto& [vertices, group] : with_whole_quadrilaterals(gmsh_faces(mesh), solids)) {
    text += fmt::format("{} {} 2 {} {}", ++count, gmsh_type(vertices.size(), false), group,
                        std::max(group, 1));
    add_vertices(text, vertices);
  }
  for (int c = 0; c < cells.size(); ++c) {
    const std::span<const int> corners = solid ? std::span(solids[c].corners) : cells.cell(c);
    if (!solid && corners.size() > 4) {
      throw InputError({file}, fmt::format("a .msh file holds triangles and quadrilaterals, but {} "
                                           "has {} corners. Write .vtu or .typ2.",
                                           cell_text(cells, c), corners.size()));
    }
    std::vector<int> groups{cells.groups.empty() ? 1 : cells.groups[c]};
    for (const auto& [group, members] : cells.more_groups) {
      if (std::binary_search(members.begin(), members.end(), c)) groups.push_back(group);
    }
    for (const int group : groups) {
      text += fmt::format("{} {} 2 {} {}", ++count, gmsh_type(corners.size(), solid), group,
                          std::max(groups[0], 1));
      add_vertices(text, corners);
    }
  }
  return fmt::format("$Elements\n{}\n{}$EndElements\n", count, text);
}

std::string to_gmsh(const Mesh& mesh, const std::string& file) {
  const std::vector<Point>& vertices = mesh.cells().vertices;
  std::string text = fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{}$Nodes\n{}\n",
                                 gmsh_names(mesh.cells()), vertices.size());
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    text += fmt::format("{} {} {} {}\n", v + 1, vertices[v].x, vertices[v].y, vertices[v].z);
  }
  return text + "$EndNodes\n" + gmsh_elements(mesh, file);
}

Grid grid_for(const Mesh& mesh) {
  CellList cells = with_polylines(mesh.cells());
  if (mesh.dimension() == 3) cells.tagged_faces = as_tagged(mesh, faces_by_group(mesh));
  Grid grid = grid_of(std::move(cells));
  if (grid.polyhedra.empty()) return grid;
  // VTK's own filters measure the convex hull of a polyhedron.
  std::vector<double>& volumes = grid.cell_data["volume"].values;
  volumes.resize(grid.types.size());
  Polytope solid;
  for (int c = 0; c < mesh.cell_count(); ++c) volumes[c] = measure_of(mesh.polytope(c, solid));
  return grid;
}

std::string text_for(const Mesh& mesh, const std::string& extension, const std::string& file) {
  if (extension == ".vtu") return to_vtu(grid_for(mesh));
  if (extension == ".svg") return to_svg(with_polylines(mesh.cells()));
  if (!mesh.cells().curves.empty()) {
    throw InputError({file}, "a mesh with curved edges is written as .vtu or .svg");
  }
  if (extension == ".msh") return to_gmsh(mesh, file);
  if (extension == ".typ2" && mesh.dimension() == 2) return to_typ2(mesh.cells());
  throw InputError({file}, mesh.dimension() == 3
                               ? "a mesh of solids is written as .vtu, .msh, .ele or .svg"
                               : "a mesh is written as .vtu, .msh, .typ2 or .svg");
}

}  // namespace

void write_mesh(const Mesh& mesh, const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  if (mesh.dimension() == 3 && extension == ".ele") return write_face_lists(mesh.cells(), path);
  write_file(path, text_for(mesh, extension, path.string()));
}

}  // namespace polyrate
