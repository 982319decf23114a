#pragma once

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A file's mesh, ready to be solved on and refined with curved edges. If the file gave none, its
/// edges on the layout's interfaces and boundary are bent onto those, and their vertices may move
/// by the file's rounding. The `repairs` say what was done. Cells that no group placed get groups,
/// so that their children keep their regions.
/// @throws InputError naming a vertex that misses its curve, or an edge that cannot follow it
[[nodiscard]] Mesh curved_for(const Mesh& mesh, const Layout& layout);

}  // namespace polyrate
