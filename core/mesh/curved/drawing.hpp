#pragma once

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// The cells with each curved edge as a row of straight ones, which both of its cells share. They
/// stay within a thousandth of its length of the curve. Groups and tags are kept.
[[nodiscard]] CellList with_polylines(CellList cells);

/// The smallest box around the vertices and those rows.
[[nodiscard]] Box drawn_box(const CellList& cells);

}  // namespace polyrate
