#include "core/mesh/formats/write.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/output_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/curved/drawing.hpp"
#include "core/mesh/formats/grid.hpp"
#include "core/mesh/formats/svg.hpp"
#include "core/mesh/groups.hpp"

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

std::string gmsh_names(const CellList& cells) {
  const std::size_t count = cells.face_group_names.size() + cells.group_names.size();
  if (count == 0) return "";
  std::string text = fmt::format("$PhysicalNames\n{}\n", count);
  for (const int dimension : {1, 2}) {
    for (auto [group, name] : dimension == 1 ? cells.face_group_names : cells.group_names) {
      // The format has no escapes.
      std::replace_if(
          name.begin(), name.end(), [](char c) { return c == '"' || c == '\n'; }, '\'');
      text += fmt::format("{} {} \"{}\"\n", dimension, group, name);
    }
  }
  return text + "$EndPhysicalNames\n";
}

/// The tagged edges, and the rest of the boundary in the first free group: some solvers need it.
GroupMembers gmsh_lines(const Mesh& mesh) {
  GroupMembers groups = faces_by_group(mesh);
  std::vector<bool> tagged(mesh.face_count());
  for (const auto& [group, edges] : groups) {
    for (const int e : edges) tagged[e] = true;
  }
  int rest = 1;
  while (groups.contains(rest) || mesh.cells().face_group_names.contains(rest)) ++rest;
  for (int e = 0; e < mesh.face_count(); ++e) {
    if (mesh.edge(e).on_boundary() && !tagged[e]) groups[rest].push_back(e);
  }
  return groups;
}

/// An element is repeated for each of its groups, as Gmsh does.
std::string gmsh_elements(const Mesh& mesh, const std::string& file) {
  const CellList& cells = mesh.cells();
  std::string text;
  int count = 0;
  for (const auto& [group, edges] : gmsh_lines(mesh)) {
    for (const int e : edges) {
      text += fmt::format("{} 1 2 {} {}", ++count, group, std::max(group, 1));
      add_vertices(text, mesh.edge(e).vertices);
    }
  }
  for (int c = 0; c < cells.size(); ++c) {
    const std::size_t corners = cells.cell(c).size();
    if (corners > 4) {
      throw InputError({file}, fmt::format("a .msh file holds triangles and quadrilaterals, but {} "
                                           "has {} corners. Write .vtu or .typ2.",
                                           cell_text(cells, c), corners));
    }
    std::vector<int> groups{cells.groups.empty() ? 1 : cells.groups[c]};
    for (const auto& [group, members] : cells.more_groups) {
      if (std::binary_search(members.begin(), members.end(), c)) groups.push_back(group);
    }
    for (const int group : groups) {
      text += fmt::format("{} {} 2 {} {}", ++count, corners - 1, group, std::max(groups[0], 1));
      add_vertices(text, cells.cell(c));
    }
  }
  return fmt::format("$Elements\n{}\n{}$EndElements\n", count, text);
}

std::string to_gmsh(const Mesh& mesh, const std::string& file) {
  const std::vector<Point>& vertices = mesh.cells().vertices;
  std::string text = fmt::format("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n{}$Nodes\n{}\n",
                                 gmsh_names(mesh.cells()), vertices.size());
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    text += fmt::format("{} {} {} 0\n", v + 1, vertices[v].x, vertices[v].y);
  }
  return text + "$EndNodes\n" + gmsh_elements(mesh, file);
}

std::string text_for(const Mesh& mesh, const std::filesystem::path& path) {
  const std::string extension = lower_case(path.extension().string());
  if (extension == ".vtu") return to_vtu(grid_of(with_polylines(mesh.cells())));
  if (!mesh.cells().curves.empty() && extension != ".svg") {
    throw InputError({path.string()}, "a mesh with curved edges is written as .vtu or .svg");
  }
  if (extension == ".msh") return to_gmsh(mesh, path.string());
  if (extension == ".typ2") return to_typ2(mesh.cells());
  if (extension == ".svg") return to_svg(with_polylines(mesh.cells()));
  throw InputError({path.string()}, "a mesh is written as .vtu, .msh, .typ2 or .svg");
}

}  // namespace

void write_mesh(const Mesh& mesh, const std::filesystem::path& path) {
  write_file(path, text_for(mesh, path));
}

}  // namespace polyrate
