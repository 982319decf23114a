#pragma once

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Halves every edge. A triangle becomes four, and a polygon whose corners are all clearly convex
/// becomes a quadrilateral at each corner; any other is first cut into its roundest triangles.
/// Groups and tags are kept, and shapes do not degenerate as this is repeated.
[[nodiscard]] Mesh refine(const Mesh& mesh);

}  // namespace polyrate
