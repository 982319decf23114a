#pragma once

#include <span>

#include "core/results/mesh_census.hpp"
#include "reports/tables/table.hpp"

namespace polyrate {

/// A block for each mesh, and in it a row for each region, boundary and interface.
[[nodiscard]] Table census_table(std::span<const MeshCensus> meshes);

}  // namespace polyrate
