#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// Diagonal cuts double the time, and save a tenth of the factor on a sheared mesh.
enum class Cuts { straight, also_diagonal, in_space };

/// Orders the links of a graph by nested dissection, for a system whose unknowns sit
/// on the links and are coupled through the nodes: the faces and the cells of a mesh.
///
/// The nodes are halved again and again along a line or a plane, where the fewest links are cut,
/// and the cut links come after both halves. Takes O(n log n), and gives the same order on every
/// run.
/// @param links the two nodes of each link; both are the same for a link with one node
/// @return the indices of the links, in the order to eliminate them
[[nodiscard]] std::vector<int> dissection_order(std::span<const Point> nodes,
                                                std::span<const std::array<int, 2>> links,
                                                Cuts cuts);

}  // namespace polyrate
