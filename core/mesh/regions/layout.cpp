#include "core/mesh/regions/layout.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/locator.hpp"
#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

std::optional<int> group_named(const CellList& cells, const std::string& name) {
  for (const auto& [group, title] : cells.group_names) {
    if (title == name) return group;
  }
  return std::nullopt;
}

/// A group's name comes before its number, which a mesh that we wrote may use for another region.
std::optional<int> group_for(const Mesh& mesh, const Layout::Label& label) {
  const CellList& cells = mesh.cells();
  if (label.group.empty()) return group_named(cells, label.name);
  for (const std::string& name : {label.group, label.name}) {
    if (const auto group = group_named(cells, name)) return group;
  }
  std::vector<std::string> known;
  for (const int group : std::set<int>(cells.groups.begin(), cells.groups.end())) {
    if (std::to_string(group) == label.group) return group;
    known.push_back(cells.group_names.contains(group) ? cells.group_names.at(group)
                                                      : std::to_string(group));
  }
  throw InputError({mesh.name()}, fmt::format("region '{}': {}", label.name,
                                              unknown_name("group", label.group, known)));
}

std::map<int, int> regions_by_group(const Mesh& mesh, const Layout& layout) {
  std::map<int, int> regions;
  if (mesh.cells().groups.empty()) return regions;
  for (std::size_t region = 0; region < layout.regions.size(); ++region) {
    const std::optional<int> group = group_for(mesh, layout.regions[region]);
    if (!group || regions.emplace(*group, region).second) continue;
    throw InputError({mesh.name()}, fmt::format("the regions '{}' and '{}' both stand for group {}",
                                                layout.regions[regions[*group]].name,
                                                layout.regions[region].name, *group));
  }
  return regions;
}

InputError misplaced(const Mesh& mesh, int c, int region) {
  const std::string cell = cell_text(mesh.cells(), c);
  if (region == Layout::outside) {
    return {{mesh.name()},
            cell + " lies outside the problem's domain. Set 'domain' to what the mesh covers."};
  }
  if (region == Layout::uncovered) {
    return {{mesh.name()},
            cell +
                " lies in no region. Give a region a 'where' that holds there, or the cell's "
                "physical group as its 'group'."};
  }
  return {{mesh.name()},
          "an interface or the domain's boundary crosses " + cell +
              ". Use a mesh that follows it, physical groups named as the regions, or the family "
              "'cut'."};
}

/// Refuses a region that has no cell because it lies within cells of another.
void require_no_hidden_region(const Mesh& mesh, const Layout& layout,
                              const std::vector<int>& regions) {
  std::vector<char> settled(layout.regions.size());
  for (const int region : regions) settled[region] = 1;
  if (std::find(settled.begin(), settled.end(), 0) == settled.end()) return;
  const std::vector<int> under = cells_under_pixels(mesh, layout.box, Probe::side, Probe::side);
  std::vector<Point> centres(under.size());
  for (std::size_t p = 0; p < under.size(); ++p) {
    centres[p] = pixel_centre(layout.box, Probe::side, Probe::side, static_cast<int>(p));
  }
  const std::vector<int> found = locate_points(layout, centres);
  const double margin = 1e-4 * length(layout.box.high - layout.box.low);
  for (std::size_t p = 0; p < under.size(); ++p) {
    if (under[p] < 0 || found[p] < 0 || settled[found[p]] != 0) continue;
    if (!is_on_border(layout, centres[p], margin)) throw misplaced(mesh, under[p], crossed_cell);
  }
}

}  // namespace

std::vector<int> assign_regions(const Mesh& mesh, const Layout& layout) {
  const std::map<int, int> named = regions_by_group(mesh, layout);
  const std::vector<int>& groups = mesh.cells().groups;
  const bool all_named = !named.empty() && std::all_of(groups.begin(), groups.end(),
                                                       [&](int g) { return named.contains(g); });
  std::vector<int> regions =
      all_named ? std::vector<int>(groups.size()) : locate_cells(mesh.cells(), layout);
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (!named.empty() && named.contains(groups[c])) regions[c] = named.at(groups[c]);
    if (regions[c] < 0) throw misplaced(mesh, c, regions[c]);
  }
  if (named.empty()) require_no_hidden_region(mesh, layout, regions);
  return regions;
}

std::map<int, std::string> region_group_names(const Layout& layout) {
  std::map<int, std::string> names;
  for (const Layout::Label& region : layout.regions) names.emplace(names.size() + 1, region.name);
  return names;
}

Mesh with_region_groups(const Mesh& mesh, const Layout& layout, std::span<const int> regions) {
  CellList cells = mesh.cells();
  cells.groups.assign(regions.begin(), regions.end());
  for (int& group : cells.groups) ++group;
  cells.group_names = region_group_names(layout);
  cells.more_groups.clear();
  // Outside solvers count on the whole boundary being group 1 of a .msh file, and on a .vtu file
  // without lines.
  cells.tagged_edges.clear();
  cells.edge_group_names.clear();
  return {std::move(cells), mesh.name()};
}

}  // namespace polyrate
