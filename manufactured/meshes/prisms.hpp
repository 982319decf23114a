#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A layout in space whose borders are all level or upright, seen from above. Points of the plane
/// are in one of its regions if the same regions lie over them.
class PlaneSection {
 public:
  /// Empty if a border is slanted.
  /// @param borders the layout's border_points()
  /// @pre the layout outlives the section
  [[nodiscard]] static std::optional<PlaneSection> of(const Layout& solid,
                                                      std::span<const Point> borders);

  [[nodiscard]] const Layout& plane() const { return plane_; }
  /// Whether the level borders lie between layers, if there are so many.
  [[nodiscard]] bool fits(int layers) const;

  /// Each polygon as a pile of prisms. Groups that stand for the plane's regions become those of
  /// the solid's, and then the prisms outside its domain are left out.
  /// @param first, end the layers to make, of so many
  [[nodiscard]] CellList prisms(const CellList& polygons, int layers, int first, int end) const;

 private:
  explicit PlaneSection(const Layout& solid) : solid_(&solid) {}

  const Layout* solid_;
  std::vector<double> levels_;             ///< the heights of the level borders, rising
  std::vector<std::vector<int>> columns_;  ///< of each region of the plane, those between levels
  Layout plane_;
};

}  // namespace polyrate
