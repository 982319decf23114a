#pragma once

#include <string>

#include "core/mesh/mesh.hpp"

// The faces of a polyhedron must form one closed shell that does not pass through itself.

namespace polyrate {

/// Turns every face of a polyhedron outward, and returns whether that turned the first.
/// @pre it has a face, and each has three corners or more
/// @throws InputError, with no place, if it is open, has no volume or has a face that is not simple
bool turn_outward(CellList& cells, int c);

/// The mesh of these polyhedra, with every face turned outward. A face is given the corners of its
/// own cell that lie on its edges, where the cell would be open without them.
/// @param precision of the coordinates
/// @throws InputError naming a cell that is open or inverted, has no volume, or has a face that is
///         not simple
[[nodiscard]] Mesh connected_polyhedra(CellList cells, const std::string& name, double precision);

/// @pre the faces are flat
/// @throws InputError naming a cell whose faces cross or lie on each other
void check_tangles(const Mesh& mesh);

}  // namespace polyrate
