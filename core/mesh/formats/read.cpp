#include "core/mesh/formats/read.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"
#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scalar.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "core/mesh/repair/precision.hpp"

namespace polyrate {
namespace {

auto parser_for(const std::string& name) {
  static const std::map<std::string, Grid (*)(std::string_view, const std::string&)> parsers{
      {".msh", parse_gmsh},  {".vtu", parse_vtu}, {".vtk", parse_vtk},
      {".typ2", parse_typ2}, {".off", parse_off}, {".obj", parse_obj}};
  const auto found = parsers.find(lower_case(std::filesystem::path(name).extension().string()));
  if (found != parsers.end()) return found->second;
  throw InputError({name}, "a mesh file's name must end in .msh, .vtu, .vtk, .typ2, .off or .obj");
}

void check_lengths(const std::map<std::string, Grid::Array>& arrays, std::size_t count) {
  for (const auto& [name, array] : arrays) {
    if (array.values.size() == count * array.components) continue;
    throw InputError(fmt::format("the array '{}' has {} values, but needs {}", name,
                                 array.values.size(), count * array.components));
  }
}

/// The cell array that holds the groups, under the names that common programs give it.
std::vector<int> groups_in(const std::map<std::string, Grid::Array>& arrays) {
  for (const char* known : {"group", "gmsh:physical", "region", "cellentityids", "material",
                            "materialid", "medit:ref", "label"}) {
    for (const auto& [name, array] : arrays) {
      const auto is_whole = [](double value) { return whole_number(value).has_value(); };
      if (lower_case(name) == known && array.components == 1 &&
          std::all_of(array.values.begin(), array.values.end(), is_whole)) {
        return whole_numbers(array.values, name);
      }
    }
  }
  return {};
}

Grid parse_grid(std::string_view bytes, const std::string& name) {
  Grid grid = parser_for(name)(bytes, name);
  if (grid.types.size() != static_cast<std::size_t>(grid.cells.size())) {
    throw InputError(
        fmt::format("there are {} cells, but {} cell types", grid.cells.size(), grid.types.size()));
  }
  check_lengths(grid.point_data, grid.cells.vertices.size());
  check_lengths(grid.cell_data, grid.types.size());
  if (grid.cells.groups.empty()) grid.cells.groups = groups_in(grid.cell_data);
  for (const auto& [title, array] : grid.cell_data) {
    if (!title.starts_with("group:") || array.components != 1) continue;
    const auto group = whole_number(parse_real(title.substr(6)).value_or(0.5));
    for (int c = 0; group && c < grid.cells.size(); ++c) {
      if (array.values[c] != 0) grid.cells.more_groups[*group].push_back(c);
    }
  }
  return grid;
}

void require_flat(const CellList& cells, const std::vector<double>& heights) {
  if (heights.empty() || cells.size() == 0) return;
  const int first = cells.corners[0];
  double size = 0;
  for (const int v : cells.corners) {
    size = std::max(size, length(cells.vertices[v] - cells.vertices[first]));
  }
  for (int c = 0; c < cells.size(); ++c) {
    for (const int v : cells.cell(c)) {
      if (std::abs(heights[v] - heights[first]) <= 1e-9 * size) continue;
      throw InputError(
          fmt::format("cell {} has a corner at z = {:g}, off the plane z = {:g}. The mesh must be "
                      "flat, in x and y.",
                      c, heights[v], heights[first]));
    }
  }
}

double precision_in(const CellList& cells, bool single) {
  std::vector<Point> used;
  std::vector<double> coordinates;
  for (const int v : cells.corners) {
    const Point p = cells.vertices[v];
    if (!std::isfinite(p.x + p.y)) continue;
    used.push_back(p);
    coordinates.insert(coordinates.end(), {p.x, p.y});
  }
  if (used.empty()) return 0;
  const Box box = bounding_box(used);
  return precision_of(coordinates, length(box.high - box.low), single);
}

CellList polygons_of(Grid grid) {
  CellList cells;
  std::vector<int> renamed(grid.cells.size(), -1);
  for (int c = 0; c < grid.cells.size(); ++c) {
    const std::vector<int> corners = corners_of(grid, c);
    if (corners.empty()) continue;
    renamed[c] = cells.size();
    cells.add_cell(corners);
  }
  GroupMembers members;
  for (const auto& [group, list] : cells_by_group(grid.cells)) {
    for (const int c : list) {
      const auto nodes = grid.cells.cell(c);
      if (renamed[c] >= 0) {
        members[group].push_back(renamed[c]);
      } else if (grid.types[c] == vtk::line && nodes.size() == 2) {
        cells.tagged_edges.push_back({{nodes[0], nodes[1]}, group});
      }
    }
  }
  if (cells.tagged_edges.empty() || members.size() > 1 || !members.contains(0))
    set_groups(cells, std::move(members));
  for (const auto& [key, name] : grid.group_names) {
    if (key.first == 1 && !cells.tagged_edges.empty()) cells.edge_group_names[key.second] = name;
    if (key.first == 2 && !cells.groups.empty()) cells.group_names[key.second] = name;
  }
  cells.vertices = std::move(grid.cells.vertices);
  cells.precision = precision_in(cells, grid.single_precision);
  require_flat(cells, grid.heights);
  return cells;
}

}  // namespace

Grid read_grid(const std::filesystem::path& path) {
  try {
    return parse_grid(read_bytes(path, most_mesh_bytes), path.string());
  } catch (const InputError& error) {
    throw error.at({path.string()});
  }
}

Mesh parse_mesh(std::string_view bytes, const std::string& name) {
  try {
    return checked_mesh(polygons_of(parse_grid(bytes, name)), name);
  } catch (const InputError& error) {
    throw error.at({name});
  }
}

Mesh read_mesh(const std::filesystem::path& path) {
  return parse_mesh(read_bytes(path, most_mesh_bytes), path.string());
}

}  // namespace polyrate
