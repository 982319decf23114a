#include "core/linear/multigrid/patches.hpp"

#include <algorithm>
#include <array>

#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// The most unknowns of a patch's elements, each counted for itself.
constexpr double patch_unknowns = 32768;

struct Located {
  std::array<float, 3> at;
  int element;
};

/// Halves the elements across their longest extent, until each of `ends` has a part.
void bisect(std::span<Located> elements, std::span<int> ends, int first) {
  if (ends.size() == 1) {
    std::sort(elements.begin(), elements.end(),
              [](const Located& a, const Located& b) { return a.element < b.element; });
    ends[0] = first + static_cast<int>(elements.size());
    return;
  }
  std::array<float, 3> low = elements[0].at;
  std::array<float, 3> high = low;
  for (const Located& one : elements) {
    for (int i = 0; i < 3; ++i) {
      low[i] = std::min(low[i], one.at[i]);
      high[i] = std::max(high[i], one.at[i]);
    }
  }
  int axis = 0;
  for (int i = 1; i < 3; ++i) {
    if (high[i] - low[i] > high[axis] - low[axis]) axis = i;
  }
  const int half = static_cast<int>(elements.size() / 2);
  std::nth_element(elements.begin(), elements.begin() + half, elements.end(),
                   [axis](const Located& a, const Located& b) {
                     return a.at[axis] < b.at[axis] ||
                            (a.at[axis] == b.at[axis] && a.element < b.element);
                   });
  parallel_for(2, [&](int side) {
    if (side == 0) return bisect(elements.first(half), ends.first(ends.size() / 2), first);
    bisect(elements.subspan(half), ends.last(ends.size() / 2), first + half);
  });
}

IndexLists group_elements(std::span<const Point> centres, std::span<const int> elements,
                          const ElementPattern& pattern) {
  std::vector<Located> located;
  located.reserve(elements.size());
  double unknowns = 0;
  for (const int e : elements) {
    const Point p = centres[e] - centres[elements[0]];
    located.push_back(
        {{static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)}, e});
    unknowns += static_cast<double>(pattern.places_of(e).size()) * pattern.block_size;
  }
  std::size_t count = 1;
  while (unknowns > patch_unknowns * static_cast<double>(count) && 2 * count <= elements.size()) {
    count *= 2;
  }
  IndexLists groups;
  groups.ends.resize(count);
  bisect(located, groups.ends, 0);
  groups.items.reserve(located.size());
  for (const Located& one : located) groups.items.push_back(one.element);
  return groups;
}

}  // namespace

Patches order_by_patches(std::span<const Point> centres, std::span<const int> elements,
                         ElementPattern& pattern, std::vector<int>& places) {
  constexpr int absent = ElementPattern::absent;
  Patches patches{group_elements(centres, elements, pattern)};
  const auto for_each_block = [&](int patch, const auto& visit) {
    for (const int e : patches.elements[patch]) {
      for (const int block : pattern.places_of(e)) {
        if (block != absent) visit(block);
      }
    }
  };

  constexpr int seam = -2;
  constexpr int shared = -3;
  std::vector<int> patch_of(pattern.block_count, absent);
  for (int patch = 0; patch < patches.elements.size(); ++patch) {
    for_each_block(patch, [&](int block) {
      patch_of[block] = patch_of[block] == absent || patch_of[block] == patch ? patch : seam;
    });
  }
  for (const auto& neighbour : pattern.shared.neighbours) {
    for (const int block : neighbour.blocks) patch_of[block] = shared;
  }

  places.assign(pattern.block_count, absent);
  int next = 0;
  std::vector<int> seams;
  for (int patch = 0; patch < patches.elements.size(); ++patch) {
    patches.first_block.push_back(next);
    for_each_block(patch, [&](int block) {
      if (patch_of[block] == seam) seams.push_back(block);
      if (patch_of[block] == patch && places[block] == absent) places[block] = next++;
    });
  }
  patches.first_block.push_back(next);
  for (const int block : seams) {
    if (places[block] == absent) places[block] = next++;
  }
  patches.first_shared = next;
  for (const bool owned : {true, false}) {
    for (auto& neighbour : pattern.shared.neighbours) {
      if ((neighbour.rank > pattern.shared.team->rank()) != owned) continue;
      for (int& block : neighbour.blocks) block = places[block] = next++;
    }
    if (owned) pattern.owned_count = next;
  }
  pattern.block_count = next;
  for (int& block : pattern.places) {
    if (block != absent) block = places[block];
  }
  return patches;
}

}  // namespace polyrate
