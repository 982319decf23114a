#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/groups.hpp"
#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A mesh's physical groups of cells, or of faces, as a problem refers to them.
struct NamedGroups {
  GroupMembers members;
  std::map<int, std::string> names;

  /// The group with this name or, failing that, this number.
  [[nodiscard]] std::optional<int> find(const std::string& text) const;

  /// "unknown group 'text'", and those that there are.
  [[nodiscard]] std::string unknown(const std::string& text) const;
};

/// The region that the groups give each cell, or Layout::uncovered; empty if they give none.
/// A region's `group` comes before any region's name, and otherwise the first region wins.
/// @param warnings gets a line for each such choice, if not null
/// @throws InputError if the mesh lacks a group that a region needs
[[nodiscard]] std::vector<int> regions_by_group(const Mesh& mesh, const Layout& layout,
                                                std::vector<std::string>* warnings = nullptr);

/// Makes region i group i + 1, under the region's name, and a cell in no region group 0, as in
/// Gmsh.
void number_groups_by_region(CellList& cells, const Layout& layout, std::span<const int> regions);

/// The same, so that regions_by_group() gives the regions back: where a region's `group` would then
/// mean another region, each gets the group that it asks for.
void set_region_groups(CellList& cells, const Layout& layout, std::span<const int> regions);

}  // namespace polyrate
