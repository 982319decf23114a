#pragma once

#include <vector>

#include "core/mesh/repair/sides.hpp"

namespace polyrate {

/// Checks how polyhedra lie to each other where they share no face. Returns how many faces lie on
/// another or just beside it, as those of a crack or a slot do.
/// @param cracks whether there may be such faces
/// @pre the faces are flat
/// @throws InputError, with no place, naming two cells that overlap, or that touch or leave a
/// narrow
///         gap where they may not
int check_contacts(const Mesh& mesh, const std::vector<Side>& sides, bool cracks);

}  // namespace polyrate
