#pragma once

#include <optional>
#include <string>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A point as the formulas see it, and as a mesh does.
struct Pixel {
  Point centre;
  int region = 0;  ///< from Layout::locate
  int cell = 0;    ///< -1 if there is none
};

/// A grid over the domain's box, as fine as a Probe.
[[nodiscard]] std::vector<Pixel> probe_mesh(const Mesh& mesh, const Layout& layout);

/// Says what a mesh leaves out, if that is a whole region or over a tenth of the domain. Less may
/// be no more than the chords of a curved boundary miss.
/// @param regions of each cell
[[nodiscard]] std::optional<std::string> missing_part(const Mesh& mesh, const Layout& layout,
                                                      std::span<const int> regions);

/// The share of a region's place that the mesh covers; empty if the formulas give it no place that
/// a Probe would find.
[[nodiscard]] std::optional<double> meshed_share(const Mesh& mesh, const Layout& layout,
                                                 int region);

/// The share of the points that the mesh's boundary passes within a fiftieth of the domain's size.
/// @pre `points` is not empty
[[nodiscard]] double share_beside_boundary(const Mesh& mesh, const Layout& layout,
                                           std::span<const Point> points);

}  // namespace polyrate
