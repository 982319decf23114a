#pragma once

#include <array>
#include <map>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// The square grid made ready for cutting. A vertex near a border, or near a corner of one, is
/// moved onto it, so that no cut leaves a very short edge.
struct SnappedGrid {
  static constexpr int on_border = -4;

  /// The squares, with the vertices of `crossings` after their own.
  CellList squares;
  std::vector<int> labels;  ///< of each vertex: what Layout::locate says, or on_border
  /// The vertex where a border crosses an edge, by the edge's lower and higher end.
  std::map<std::pair<int, int>, int> crossings;
};

/// A vertex moves to a crossing that is nearer than such a fraction of its edge. The first is the
/// usual one; but where two borders are close, a vertex that moves onto one can hide the other.
inline constexpr std::array snap_reaches{0.25, 0.1, 0.02};

/// A corner of a border, onto which a vertex is moved.
struct Pin {
  static constexpr int choices = 4 * snap_reaches.size();

  Point at;
  /// 0 takes the nearest vertex. The others take another of the four around the corner, or leave
  /// more of the vertices near it where they are.
  int choice = 0;
};

struct Snapping {
  std::vector<Pin> pins;
  double reach = snap_reaches[0];
  double slack = 1e-11;  ///< a coordinate that is right to this share of the box is kept
};

/// With the pins of border_corners().
[[nodiscard]] Snapping snapping_for(const Layout& layout);

/// The grid of n x n squares on the layout's box, snapped to its interfaces and its boundary.
[[nodiscard]] SnappedGrid snapped_grid(const Layout& layout, int n, const Snapping& snapping);

}  // namespace polyrate
