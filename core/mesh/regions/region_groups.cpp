#include "core/mesh/regions/region_groups.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/mesh/regions/coverage.hpp"

namespace polyrate {
namespace {

std::optional<int> whole_number(const std::string& text) {
  int number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return std::to_string(number) == text ? std::optional(number) : std::nullopt;
}

std::optional<int> group_named(const std::map<int, std::string>& names, const std::string& name) {
  for (const auto& [group, title] : names) {
    if (title == name) return group;
  }
  return std::nullopt;
}

std::map<int, std::string> names_by_region(const Layout& layout) {
  std::map<int, std::string> names;
  for (const Layout::Label& region : layout.regions) names.emplace(names.size() + 1, region.name);
  return names;
}

/// Pairs of a group and its region, in the order in which they take cells.
class Claims {
 public:
  Claims(const Mesh& mesh, const Layout& layout)
      : mesh_(mesh),
        layout_(layout),
        groups_{cells_by_group(mesh.cells()), mesh.cells().group_names} {
    // Gmsh writes 0 for a cell in no group, but other files count their materials from 0.
    const bool grouped = groups_.members.size() > (groups_.members.contains(0) ? 1 : 0);
    const auto count = static_cast<int>(layout.regions.size());
    for (int region = 0; region < count; ++region) claim_by_group(region, grouped);
    for (int region = 0; region < count; ++region) claim_by_name(region);
  }

  std::vector<int> regions() {
    if (claims_.empty()) return {};
    std::vector<int> regions(mesh_.cell_count(), Layout::uncovered);
    for (const auto& [group, region] : claims_) {
      std::map<int, int> lost;
      for (const int c : groups_.members[group]) {
        if (regions[c] >= 0) ++lost[regions[c]];
        if (regions[c] < 0) regions[c] = region;
      }
      for (const auto& [winner, cells] : lost) {
        warnings.push_back(fmt::format(
            "{0}: the groups of the regions '{1}' and '{2}' share {3} of its cells, which go to "
            "'{1}'.",
            mesh_.name(), name(winner), name(region), cells));
      }
    }
    return regions;
  }

  std::vector<std::string> warnings;

 private:
  [[nodiscard]] const std::string& name(int region) const { return layout_.regions[region].name; }

  [[nodiscard]] std::optional<int> owner(int group) const {
    for (const auto& [own, region] : claims_) {
      if (own == group) return region;
    }
    return std::nullopt;
  }

  void claim_by_group(int region, bool grouped) {
    const Layout::Label& label = layout_.regions[region];
    if (label.group.empty()) return;
    const std::optional<int> group = groups_.find(label.group);
    if (!group) return excuse_missing_group(region, grouped);
    if (const auto other = owner(*group)) {
      throw InputError({mesh_.name()},
                       fmt::format("the regions '{}' and '{}' both stand for group {}",
                                   name(*other), label.name, *group));
    }
    claims_.emplace_back(*group, region);
  }

  void excuse_missing_group(int region, bool grouped) const {
    const Layout::Label& label = layout_.regions[region];
    // A mesh that we wrote has the regions' names for groups.
    if (grouped && groups_.names == names_by_region(layout_)) return;
    const bool placed = label.place != Layout::Place::by_group;
    if (placed && (!grouped || meshed_share(mesh_, layout_, region).value_or(1) < 0.5)) return;
    if (grouped) {
      throw InputError({mesh_.name()},
                       fmt::format("region '{}': {}", label.name, groups_.unknown(label.group)));
    }
    throw InputError(
        {mesh_.name()},
        fmt::format("region '{}' is the group '{}', but this mesh has no groups of cells. Give the "
                    "region a 'where', or use a file that has them. Gmsh leaves them out of format "
                    "2.2 with Mesh.SaveAll.{}",
                    label.name, label.group, group_array_hint(mesh_.cells())));
  }

  void claim_by_name(int region) {
    const Layout::Label& label = layout_.regions[region];
    const std::optional<int> group = group_named(groups_.names, label.name);
    if (!group || owner(*group) == region) return;
    if (const auto own = label.group.empty() ? std::nullopt : groups_.find(label.group)) {
      warnings.push_back(
          fmt::format("{}: region '{}' is group {}, as its 'group' says, though group {} has its "
                      "name.",
                      mesh_.name(), label.name, *own, *group));
    } else if (!owner(*group)) {
      claims_.emplace_back(*group, region);
    }
  }

  const Mesh& mesh_;
  const Layout& layout_;
  NamedGroups groups_;
  std::vector<std::pair<int, int>> claims_;
};

bool asks_for_another(const Layout& layout, const NamedGroups& groups) {
  for (int region = 0; region < std::ssize(layout.regions); ++region) {
    const std::string& asked = layout.regions[region].group;
    if (!asked.empty() && groups.find(asked).value_or(region + 1) != region + 1) return true;
  }
  return false;
}

}  // namespace

std::optional<int> NamedGroups::find(const std::string& text) const {
  if (const auto group = group_named(names, text)) return group;
  const std::optional<int> number = whole_number(text);
  return number && (members.contains(*number) || names.contains(*number)) ? number : std::nullopt;
}

std::string NamedGroups::unknown(const std::string& text) const {
  std::vector<std::string> known;
  known.reserve(members.size());
  for (const auto& [group, own] : members) {
    known.push_back(names.contains(group) ? names.at(group) : std::to_string(group));
  }
  return unknown_name("group", text, known);
}

std::vector<int> regions_by_group(const Mesh& mesh, const Layout& layout,
                                  std::vector<std::string>* warnings) {
  Claims claims(mesh, layout);
  std::vector<int> regions = claims.regions();
  if (warnings != nullptr) {
    warnings->insert(warnings->end(), claims.warnings.begin(), claims.warnings.end());
  }
  return regions;
}

void number_groups_by_region(CellList& cells, const Layout& layout, std::span<const int> regions) {
  cells.groups.assign(regions.begin(), regions.end());
  for (int& group : cells.groups) group = std::max(0, group + 1);
  cells.more_groups.clear();
  cells.group_names = names_by_region(layout);
}

void set_region_groups(CellList& cells, const Layout& layout, std::span<const int> regions) {
  number_groups_by_region(cells, layout, regions);
  if (!asks_for_another(layout, {{}, cells.group_names})) return;
  std::set<int> taken;
  for (const Layout::Label& label : layout.regions) {
    if (const auto number = whole_number(label.group)) taken.insert(*number);
  }
  std::vector<int> numbers;
  cells.group_names.clear();
  int spare = 1;
  for (const Layout::Label& label : layout.regions) {
    const std::optional<int> asked = whole_number(label.group);
    while (taken.contains(spare)) ++spare;
    numbers.push_back(asked ? *asked : spare++);
    cells.group_names[numbers.back()] = asked || label.group.empty() ? label.name : label.group;
  }
  for (int& group : cells.groups) group = group > 0 ? numbers[group - 1] : 0;
}

}  // namespace polyrate
