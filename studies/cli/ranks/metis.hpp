#pragma once

#include "core/mesh/parts/partition.hpp"

namespace polyrate {

/// Empty in a build without METIS.
[[nodiscard]] Partitioner metis_partitioner();

}  // namespace polyrate
