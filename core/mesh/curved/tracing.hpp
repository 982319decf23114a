#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// An edge whose ends lie on the border of a region, which is on its left.
struct BorderEdge {
  Point from;
  Point to;
  int region = 0;

  /// To the right, and of length one.
  [[nodiscard]] Point normal() const { return normalized({to.y - from.y, from.x - to.x}); }
};

struct Trace {
  /// The border to round-off, which has no terms if that is straight. Not set if the border has a
  /// corner, meets another, or turns too much.
  std::optional<Bulge> bulge;
  std::optional<Point> middle;  ///< a point of the border half way, if one was found
  int beyond = 0;               ///< what lies on the right there
};

/// Follows the border between the ends of each edge. All it asks of the layout is on which side a
/// point lies, so any condition will do.
[[nodiscard]] std::vector<Trace> trace_borders(const Layout& layout,
                                               std::span<const BorderEdge> edges);

/// Whether both points lie on one side of the box.
[[nodiscard]] bool is_along_box(Point from, Point to, const Box& box);

}  // namespace polyrate
