#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A boundary edge as it was before any refinement. It runs with the mesh on its left.
struct Chord {
  Point from;
  Point to;
  std::vector<int> edges;  ///< those that it has become, in order
  bool straight = false;   ///< it is in line with a neighbour, so it cuts across no curve
  double blur = 0;         ///< how far rounding may have moved a coordinate of its ends

  /// Outward, and of length one.
  [[nodiscard]] Point normal() const;

  /// How far a quarter of a circle through the ends may pass from a point of the chord.
  [[nodiscard]] double bulge(Point at) const;

  /// The points at which a curve is held against bulge(): near each end, and in the middle.
  [[nodiscard]] std::array<Point, 3> stations() const;
};

/// The mesh's boundary, each edge in one chord.
[[nodiscard]] std::vector<Chord> chords_of(const Mesh& mesh);

/// The place at which a condition on a boundary edge is judged.
struct BoundaryPoint {
  Point at;
  Point across;  ///< how far it may be from its true place, along the normal
  Point along;   ///< the same along the edge
  /// Set if `at` is on a chord that may stand for a curve of which the domain says nothing, such as
  /// a hole in the mesh of a box.
  const Chord* chord = nullptr;
};

/// A point that is exact but for round-off.
[[nodiscard]] BoundaryPoint exact_boundary_point(Point at, const Box& domain);

/// For each edge of each chord in turn, its midpoint. Where the chord follows the domain's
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
