#pragma once

#include <span>
#include <vector>

#include "core/geometry/index_lists.hpp"
#include "core/geometry/point.hpp"
#include "core/linear/element_system.hpp"

namespace polyrate {

/// Elements in compact groups whose unknowns fit a processor's cache. The blocks inside each patch
/// are numbered together. After them come the seams: the blocks between two patches or processes.
struct Patches {
  IndexLists elements;
  std::vector<int> first_block;  ///< of each patch, and then of the seams
  int first_shared = 0;          ///< of the seams with other processes
};

/// Groups the elements, and numbers the blocks for that. Neither depends on the threads.
/// @param centres of every element
/// @param elements those of this process
/// @param pattern whose blocks may have any numbers below its block_count, and get their places
/// @param places set to the place of each former number, or absent if no element has it
[[nodiscard]] Patches order_by_patches(std::span<const Point> centres,
                                       std::span<const int> elements, ElementPattern& pattern,
                                       std::vector<int>& places);

}  // namespace polyrate
