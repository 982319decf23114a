#pragma once

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// The cut squares, with edges that follow every border to round-off and a vertex at each of their
/// breaks. The groups are the regions, as Layout::locate numbers them.
/// @param base the n of level 1
/// @throws InputError with the place where that fails, and a finer level on which it does not
[[nodiscard]] CellList curved_cut(const Layout& layout, int base, int n);

}  // namespace polyrate
