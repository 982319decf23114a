#include "core/mesh/groups.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace polyrate {
namespace {

void sort_members(GroupMembers& groups) {
  for (auto& [group, members] : groups) {
    std::sort(members.begin(), members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
  }
  std::erase_if(groups, [](const auto& group) { return group.second.empty(); });
}

}  // namespace

GroupMembers cells_by_group(const CellList& cells) {
  if (cells.groups.empty()) return {};
  GroupMembers groups = cells.more_groups;
  for (int c = 0; c < cells.size(); ++c) groups[cells.groups[c]].push_back(c);
  if (!cells.more_groups.empty()) sort_members(groups);
  return groups;
}

void set_groups(CellList& cells, GroupMembers members) {
  sort_members(members);
  std::vector<std::pair<std::size_t, int>> by_size;
  for (const auto& [group, list] : members) by_size.emplace_back(list.size(), group);
  std::sort(by_size.begin(), by_size.end());
  cells.groups.assign(members.empty() ? 0 : cells.size(), 0);
  cells.more_groups.clear();
  std::vector<bool> placed(cells.groups.size());
  for (const auto& [size, group] : by_size) {
    for (const int c : members[group]) {
      if (placed[c]) {
        cells.more_groups[group].push_back(c);
      } else {
        cells.groups[c] = group;
        placed[c] = true;
      }
    }
  }
}

std::string group_array_hint(const CellList& cells) {
  if (cells.unused_arrays.empty()) return "";
  return fmt::format(" If the array '{}' holds them, name it as 'group_array' (or --group-array).",
                     fmt::join(cells.unused_arrays, "' or '"));
}

GroupMembers faces_by_group(const Mesh& mesh) {
  const std::vector<int> numbers = tagged_face_numbers(mesh);
  GroupMembers groups;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i] >= 0) groups[mesh.cells().tagged_faces[i].group].push_back(numbers[i]);
  }
  sort_members(groups);
  return groups;
}

std::vector<int> tagged_face_numbers(const Mesh& mesh) {
  const std::vector<TaggedFace>& tagged = mesh.cells().tagged_faces;
  if (tagged.empty()) return {};
  const auto sorted = [](std::span<const int> corners) {
    std::vector<int> key(corners.begin(), corners.end());
    std::sort(key.begin(), key.end());
    return key;
  };
  std::vector<bool> is_tagged(mesh.cells().vertices.size());
  for (const TaggedFace& face : tagged) {
    for (const int v : face.vertices) is_tagged[v] = true;
  }
  std::map<std::vector<int>, int> candidates;
  for (int f = 0; f < mesh.face_count(); ++f) {
    const auto corners = mesh.face_corners(f);
    if (std::all_of(corners.begin(), corners.end(), [&](int v) { return is_tagged[v]; })) {
      candidates.emplace(sorted(corners), f);
    }
  }
  std::vector<int> numbers;
  numbers.reserve(tagged.size());
  for (const TaggedFace& face : tagged) {
    const auto found = candidates.find(sorted(face.vertices));
    numbers.push_back(found == candidates.end() ? -1 : found->second);
  }
  return numbers;
}

}  // namespace polyrate
