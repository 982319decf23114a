#include "core/mesh/formats/cells/file_groups.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"
#include "core/mesh/formats/scalar.hpp"

namespace polyrate {
namespace {

/// The names that common programs give the array, in lower case.
constexpr std::array usual_arrays{"group",       "gmsh:physical", "region",    "cellentityids",
                                  "material",    "materialid",    "medit:ref", "label",
                                  "materialids", "attribute",     "mat_id"};

/// DOLFIN gives the largest unsigned number to what is not marked.
bool is_missing(double value) {
  return std::isnan(value) || value == 0x1p32 - 1 || value == 0x1p64;
}

/// Calls visit(group, cell) for each cell of the dimension that the array puts in a group.
/// Returns false, and stops, at a value that is no whole number.
template <class Visit>
bool for_members(const Grid& grid, const std::string& name, int dimension, const Visit& visit) {
  const Grid::Array& array = grid.cell_data.at(name);
  // Gmsh's marks for an element in no group.
  std::optional<int> none;
  if (name == "gmsh:physical") none = 0;
  if (name == "CellEntityIds") none = -1;
  for (int c = 0; c < grid.cells.size() && array.components == 1; ++c) {
    if (grid.dimension(c) != dimension || is_missing(array.values[c])) continue;
    const auto group = whole_number(array.values[c]);
    if (!group) return false;
    if (group != none) visit(*group, c);
  }
  return true;
}

bool holds_groups(const Grid& grid, const std::string& name, int dimension) {
  bool any = false;
  return for_members(grid, name, dimension, [&](int, int) { any = true; }) && any;
}

GroupMembers members_in(const Grid& grid, const std::string& name, int dimension) {
  GroupMembers members;
  for_members(grid, name, dimension, [&](int group, int c) { members[group].push_back(c); });
  return members;
}

/// The arrays "group:N" of to_vtu().
void add_further_members(const Grid& grid, int dimension, GroupMembers& members) {
  for (const auto& [name, array] : grid.cell_data) {
    if (!name.starts_with("group:") || array.components != 1) continue;
    const auto group = whole_number(parse_real(name.substr(6)).value_or(0.5));
    for (int c = 0; group && c < grid.cells.size(); ++c) {
      if (array.values[c] == 1 && grid.dimension(c) == dimension) members[*group].push_back(c);
    }
  }
}

void check_named(const Grid& grid, const std::string& name, int dimension) {
  if (!grid.cell_data.contains(name)) {
    std::vector<std::string> known;
    for (const auto& entry : grid.cell_data) known.push_back(entry.first);
    throw InputError(known.empty() ? fmt::format("the file has no cell arrays, so none is called "
                                                 "'{}'. Leave out the group array.",
                                                 name)
                                   : unknown_name("cell array", name, known));
  }
  if (!holds_groups(grid, name, dimension - 1) && !holds_groups(grid, name, dimension)) {
    throw InputError(
        fmt::format("the array '{}' holds no groups: a whole number for a cell", name));
  }
}

GroupMembers own_groups(const Grid& grid, int dimension) {
  GroupMembers members = cells_by_group(grid.cells);
  if (grid.zero_is_no_group) members.erase(0);
  for (auto& [group, list] : members) {
    std::erase_if(list, [&](int c) { return grid.dimension(c) != dimension; });
  }
  std::erase_if(members, [](const auto& group) { return group.second.empty(); });
  return members;
}

/// The arrays that could be meant, the likeliest first.
std::vector<std::string> candidates_for(const Grid& grid, int dimension) {
  const std::vector<std::string> possible = possible_group_arrays(grid, dimension);
  std::vector<std::string> found;
  for (const char* usual : usual_arrays) {
    std::copy_if(possible.begin(), possible.end(), std::back_inserter(found),
                 [&](const std::string& name) { return lower_case(name) == usual; });
  }
  if (!found.empty()) return found;
  std::copy_if(possible.begin(), possible.end(), std::back_inserter(found),
               [&](const std::string& name) { return grid.cell_data.at(name).tags; });
  return found.size() == 1 ? found : std::vector<std::string>();
}

}  // namespace

std::vector<std::string> possible_group_arrays(const Grid& grid, int dimension) {
  std::vector<std::string> names;
  for (const auto& [name, array] : grid.cell_data) {
    // Gmsh's entities are numbered whether or not the user has made groups.
    if (name.starts_with("vtk") || name == "gmsh:geometrical") continue;
    if (holds_groups(grid, name, dimension)) names.push_back(name);
  }
  return names;
}

GroupMembers file_groups(const Grid& grid, int dimension, const std::vector<std::string>& named,
                         std::vector<Repair>& notes) {
  const int highest = mesh_dimension(grid);
  for (const std::string& name : named) check_named(grid, name, highest);
  for (const std::string& name : named) {
    if (holds_groups(grid, name, dimension)) return members_in(grid, name, dimension);
  }
  if (!grid.cells.groups.empty()) return own_groups(grid, dimension);
  const std::vector<std::string> candidates = candidates_for(grid, dimension);
  if (candidates.empty()) return {};
  const std::string& name = candidates[0];
  GroupMembers members = members_in(grid, name, dimension);
  const auto rival = std::find_if(candidates.begin() + 1, candidates.end(), [&](const auto& other) {
    return members_in(grid, other, dimension) != members;
  });
  const char* things = dimension == highest ? "cells" : dimension == 1 ? "edges" : "faces";
  if (rival != candidates.end()) {
    notes.push_back({fmt::format("took the groups of the {} from the array '{}', though '{}' has "
                                 "others. 'group_array' chooses.",
                                 things, name, *rival),
                     true});
  } else if (std::count(usual_arrays.begin(), usual_arrays.end(), lower_case(name)) == 0) {
    notes.push_back({fmt::format("took the groups of the {} from the array '{}'.", things, name)});
  }
  if (name == "group") add_further_members(grid, dimension, members);
  return members;
}

}  // namespace polyrate
