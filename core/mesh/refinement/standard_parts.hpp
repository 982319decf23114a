#pragma once

#include <map>
#include <vector>

#include "core/mesh/mesh.hpp"
#include "core/mesh/standard_solids.hpp"

namespace polyrate {

/// A mesh of polyhedra cut into tetrahedra, pyramids, wedges and hexahedra that meet face to face.
struct StandardParts {
  std::vector<Point> vertices;                     ///< those of the mesh come first
  std::vector<std::vector<StandardSolid>> solids;  ///< of each cell
  std::map<int, IndexLists> cut_faces;             ///< the triangles of each face that was cut
};

/// Such a solid stays whole if its corners are convex. Any face but a clearly convex quadrilateral
/// is cut into its roundest triangles. A prism becomes the wedges over those, and any other cell
/// the cones from a point that sees all of it.
/// @throws InputError naming a cell that has no such point
[[nodiscard]] StandardParts standard_parts(const Mesh& mesh);

}  // namespace polyrate
