#pragma once

#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// For each cell of `other`, the cell of `mesh` in which it lies. It must cover the regions of
/// `mesh` as `mesh` does. A field with a hole would have no error there, so this guards every norm.
/// @throws InputError, with no place, if a region's measure or shape differs between the two
[[nodiscard]] std::vector<int> host_cells(const Mesh& other, const Mesh& mesh,
                                          std::span<const int> regions);

}  // namespace polyrate
