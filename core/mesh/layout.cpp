#include "core/mesh/layout.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/mesh/borders.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/cell_regions.hpp"
#include "core/mesh/locator.hpp"

namespace polyrate {
namespace {

/// The mesh's groups by name, and by number where no name reads the same.
std::map<std::string, int> groups_by_key(const CellList& cells) {
  std::map<std::string, int> groups;
  for (const auto& [group, name] : cells.group_names) groups.emplace(name, group);
  for (const int group : std::set<int>(cells.groups.begin(), cells.groups.end())) {
    groups.emplace(std::to_string(group), group);
  }
  return groups;
}

std::map<int, int> regions_by_group(const Mesh& mesh, const Layout& layout) {
  std::map<int, int> regions;
  if (mesh.cells().groups.empty()) return regions;
  const std::map<std::string, int> groups = groups_by_key(mesh.cells());
  for (std::size_t region = 0; region < layout.regions.size(); ++region) {
    const Layout::Label& label = layout.regions[region];
    auto found = label.group.empty() ? groups.end() : groups.find(label.group);
    if (found == groups.end()) {
      found = groups.find(label.name);
      // A region that is called "2" does not ask for group 2.
      if (found != groups.end() && !mesh.cells().group_names.contains(found->second)) {
        found = groups.end();
      }
    }
    if (found != groups.end()) {
      const auto [entry, added] = regions.emplace(found->second, region);
      if (added) continue;
      throw InputError({mesh.name()},
                       fmt::format("the regions '{}' and '{}' both stand for group {}",
                                   layout.regions[entry->second].name, label.name, found->first));
    }
    if (label.group.empty()) continue;
    std::vector<std::string> keys;
    keys.reserve(groups.size());
    for (const auto& entry : groups) keys.push_back(entry.first);
    throw InputError({mesh.name()}, fmt::format("region '{}': {}", label.name,
                                                unknown_name("group", label.group, keys)));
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

}  // namespace polyrate
