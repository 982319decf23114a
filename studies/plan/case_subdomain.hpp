#pragma once

#include "core/mesh/parts/partition.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// Whether each of so many ranks can make its part of the case's mesh without making the whole.
[[nodiscard]] bool is_made_in_parts(const Case& c, int ranks);

/// This process's part of the case's mesh. All of the team must call it.
/// @throws InputError as MeshLevel::with_regions()
[[nodiscard]] std::shared_ptr<const CaseMesh> subdomain_of(const Case& c, const Division& division);

}  // namespace polyrate
