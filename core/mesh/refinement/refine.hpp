#pragma once

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Halves every edge. A triangle becomes four, and a polygon whose corners are all clearly convex
/// becomes a quadrilateral at each corner; any other is first cut into its roundest triangles.
/// Polyhedra are first cut into standard_parts(). A warped face that this makes is split.
/// Groups and tags are kept, and shapes do not degenerate as this is repeated.
/// @throws InputError naming a polyhedron that cannot be cut so
[[nodiscard]] Mesh refine(const Mesh& mesh);

/// Whether the quadrilaterals around the centre would all be convex, with no angle near 180°.
[[nodiscard]] bool splits_into_quads(Polygon polygon);

}  // namespace polyrate
