#pragma once

#include <map>
#include <utility>
#include <vector>

#include "core/mesh/regions/layout.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// Points with a normal each, which is zero where there is none or it is not known. They have a z
/// in the plane too, which no formula there reads.
class Samples {
 public:
  void add(Point at, Point normal = {}) {
    points_.add(at);
    normals_.add(normal);
  }
  [[nodiscard]] std::size_t size() const { return points_.x.size(); }
  [[nodiscard]] Point point(std::size_t i) const { return points_[i]; }
  [[nodiscard]] Point normal(std::size_t i) const { return normals_[i]; }
  [[nodiscard]] Points points() const { return points_.points(); }
  [[nodiscard]] Points normals() const { return normals_.points(); }

 private:
  PointList points_{3};
  PointList normals_{3};
};

/// Points that show a problem's geometry, found without a mesh.
struct SamplePoints {
  /// By what Layout::locate gives there. Gaps between regions count as `uncovered`, however thin.
  std::map<int, Samples> interior;
  /// Where one region meets another, or `outside`, to within round-off. Both orders of a pair of
  /// regions are there; the normal leaves the first.
  std::map<std::pair<int, int>, Samples> borders;
};

/// Looks at an n x n grid that avoids round coordinates, and bisects between unlike neighbours.
/// In space the grid has about as many points, but at least 24 a side.
[[nodiscard]] SamplePoints sample_points(const Instance& instance, const Layout& layout, int n);

}  // namespace polyrate
