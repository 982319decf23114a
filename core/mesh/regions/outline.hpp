#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/chords.hpp"
#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// The place at which a condition on a boundary face is judged.
struct BoundaryPoint {
  Point at;
  Point across;  ///< how far it may be from its true place, along the normal
  Point along;   ///< the same along the face, in any one direction
  /// Set if `at` is on a chord that may stand for a curve of which the domain says nothing, such as
  /// a hole in the mesh of a box.
  const Chord* chord = nullptr;
  int dimension = 2;
};

/// A point that is exact but for round-off.
[[nodiscard]] BoundaryPoint exact_boundary_point(Point at, const Box& domain);

/// For each face of each chord in turn, its middle. Where the chord follows the domain's
/// boundary, the point is moved onto that.
/// @pre the chords outlive the result
[[nodiscard]] std::vector<BoundaryPoint> boundary_points(const Mesh& mesh,
                                                         std::span<const Chord> chords,
                                                         const Layout& layout);

/// Points all along the boundary of the domain itself.
[[nodiscard]] std::vector<Point> outline_points(const Layout& layout);

/// A vertex of the unrefined boundary that is further outside the domain than a few hundredths of
/// its size, if there is one.
[[nodiscard]] std::optional<Point> vertex_outside(const Mesh& mesh, const Layout& layout);

}  // namespace polyrate
