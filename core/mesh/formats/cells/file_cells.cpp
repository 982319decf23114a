#include "core/mesh/formats/cells/file_cells.hpp"

#include <algorithm>
#include <cstdint>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/formats/cells/file_groups.hpp"
#include "core/mesh/formats/cells/projection.hpp"

namespace polyrate {
namespace {

void require_surface(const Grid& grid) {
  std::array<int, 4> counts{};
  for (int c = 0; c < grid.cells.size(); ++c) ++counts[std::max(0, grid.dimension(c))];
  if (counts[3] + counts[2] == 0 && counts[1] > 0) {
    throw InputError(
        "the mesh has lines, but no triangles, quadrilaterals or polygons. In Gmsh, mesh with -2 "
        "and put the surfaces in a Physical Surface. In FEniCS, write the mesh and its facets' "
        "tags to one file.");
  }
}

bool differ_in_data(const Grid& grid, int a, int b) {
  const auto differs = [&](const auto& entry) {
    const Grid::Array& array = entry.second;
    return array.components == 1 && array.values[a] != array.values[b];
  };
  return (!grid.cells.groups.empty() && grid.cells.groups[a] != grid.cells.groups[b]) ||
         std::any_of(grid.cell_data.begin(), grid.cell_data.end(), differs);
}

/// For each cell, the earlier one that it repeats with other data, or else itself. That is how
/// formats with one group for each cell put it in a second.
std::vector<int> originals_of(const Grid& grid, int dimension) {
  std::vector<int> originals(grid.types.size());
  std::vector<std::pair<std::uint64_t, int>> hashed;
  for (int c = 0; c < grid.cells.size(); ++c) {
    originals[c] = c;
    if (grid.dimension(c) != dimension || (grid.cells.groups.empty() && grid.cell_data.empty()))
      continue;
    std::uint64_t hash = grid.types[c];
    for (const int v : grid.cells.cell(c)) hash = hash * 0x9E3779B97F4A7C15U + v;
    hashed.emplace_back(hash, c);
  }
  std::sort(hashed.begin(), hashed.end());
  for (std::size_t i = 1; i < hashed.size(); ++i) {
    const int first = originals[hashed[i - 1].second];
    const int c = hashed[i].second;
    if (hashed[i].first == hashed[i - 1].first && differ_in_data(grid, first, c) &&
        std::ranges::equal(grid.cells.cell(first), grid.cells.cell(c))) {
      originals[c] = first;
    }
  }
  return originals;
}

/// Returns whether nodes other than corners were left out.
bool add_polygons(const Grid& grid, int c, CellList& cells) {
  const auto nodes = grid.cells.cell(c);
  if (grid.types[c] == vtk::triangle_strip) {
    for (std::size_t i = 2; i < nodes.size(); ++i) {
      // A strip turns a corner by repeating a point.
      if (nodes[i] == nodes[i - 1] || nodes[i] == nodes[i - 2] || nodes[i - 1] == nodes[i - 2]) {
        continue;
      }
      cells.add_cell(nodes.subspan(i - 2, 3));
    }
    return false;
  }
  const std::vector<int> corners = corners_of(grid, c);
  if (!corners.empty()) cells.add_cell(corners);
  return !corners.empty() && corners.size() < nodes.size();
}

/// The same for a mesh of solids.
bool add_solid(const Grid& grid, int c, CellList& cells) {
  if (grid.dimension(c) >= 0 && grid.dimension(c) < 3) return false;
  const auto nodes = grid.cells.cell(c);
  add_by_faces(cells, nodes, solid_faces(grid, c));
  return grid.types[c] != vtk::polyhedron && std::ssize(nodes) > vtk::corner_count(grid.types[c]);
}

std::vector<TaggedFace> tagged_polygons_of(const Grid& grid, const GroupMembers& surfaces) {
  std::vector<TaggedFace> faces;
  for (const auto& [group, members] : surfaces) {
    CellList polygons;
    for (const int c : members) add_polygons(grid, c, polygons);
    for (int p = 0; p < polygons.size(); ++p) {
      faces.push_back({{polygons.cell(p).begin(), polygons.cell(p).end()}, group});
    }
  }
  return faces;
}

std::vector<TaggedFace> tagged_lines_of(const Grid& grid, const GroupMembers& lines) {
  std::vector<TaggedFace> edges;
  for (const auto& [group, members] : lines) {
    for (const int c : members) {
      const auto nodes = grid.cells.cell(c);
      const std::size_t most = grid.types[c] == vtk::poly_line ? nodes.size() : 2;
      for (std::size_t i = 1; i < std::min(most, nodes.size()); ++i) {
        edges.push_back({{nodes[i - 1], nodes[i]}, group});
      }
    }
  }
  return edges;
}

}  // namespace

CellList file_cells(Grid grid, const std::vector<std::string>& group_arrays) {
  require_surface(grid);
  CellList cells{.repairs = std::move(grid.cells.repairs)};
  const int dimension = mesh_dimension(grid);
  const std::vector<int> originals = originals_of(grid, dimension);
  std::vector<int> starts{0};  // of the cells that each cell of the grid gives
  int repeated = 0;
  for (int c = 0; c < grid.cells.size(); ++c) {
    if (originals[c] != c) {
      ++repeated;
    } else if (dimension == 3 ? add_solid(grid, c, cells) : add_polygons(grid, c, cells)) {
      ++grid.straightened;
    }
    starts.push_back(cells.size());
  }
  if (repeated > 0) {
    cells.repairs.push_back({fmt::format("dropped {}, and put the original in the groups of both.",
                                         counted(repeated, "repeated cell"))});
  }
  if (grid.straightened > 0) {
    cells.repairs.push_back({fmt::format(
        "kept only the corners of {}, so all edges are straight.{}",
        counted(grid.straightened, dimension == 3 ? "high-order element" : "high-order cell"),
        dimension == 3 ? " Curved faces are not supported."
                       : " 'curved: true' uses their other nodes.")});
  }

  GroupMembers members;
  for (const auto& [group, list] : file_groups(grid, dimension, group_arrays, cells.repairs)) {
    std::vector<int>& own = members[group];
    for (const int c : list) {
      for (int i = starts[originals[c]]; i < starts[originals[c] + 1]; ++i) own.push_back(i);
    }
  }
  set_groups(cells, std::move(members));
  if (cells.groups.empty()) cells.unused_arrays = possible_group_arrays(grid, dimension);
  const GroupMembers tagged = file_groups(grid, dimension - 1, group_arrays, cells.repairs);
  cells.tagged_faces =
      dimension == 3 ? tagged_polygons_of(grid, tagged) : tagged_lines_of(grid, tagged);
  for (const auto& [key, name] : grid.group_names) {
    if (key.first == dimension - 1 && !cells.tagged_faces.empty()) {
      cells.face_group_names[key.second] = name;
    }
    if (key.first == dimension && !cells.groups.empty()) cells.group_names[key.second] = name;
  }
  project(grid, cells);
  return cells;
}

}  // namespace polyrate
