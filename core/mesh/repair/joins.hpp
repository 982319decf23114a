#pragma once

#include <vector>

#include "core/mesh/repair/sides.hpp"

namespace polyrate {

/// What may be done where cells touch without sharing their vertices.
struct Joining {
  bool allowed = true;
  bool seams = false;  ///< whether the mesh was saved in pieces, which are meant to be joined
};

/// For each vertex, the first with the same coordinates.
/// @pre there is a vertex, and none is NaN
[[nodiscard]] std::vector<int> first_copies(const std::vector<Point>& vertices);

/// For each vertex, the first of those on these sides that differ from it by rounding alone.
[[nodiscard]] std::vector<int> first_neighbours(const Mesh& mesh, const std::vector<Side>& sides);

/// For each vertex of these polyhedra, the first that edges too short for the precision link it to.
/// Rounding may have turned such edges, and the faces along them, any way.
[[nodiscard]] std::vector<int> first_along_short_edges(const CellList& cells, double precision);

/// Puts vertex target[v] in the place of each v, and lists that among the repairs: as a warning if
/// it closes what may be a crack. Returns whether anything changed.
bool join_vertices(CellList& cells, const std::vector<int>& target, Joining joining);

/// Gives each tagged face that has a vertex of no cell the cells' vertex in that place.
void attach_tags(CellList& cells);

}  // namespace polyrate
