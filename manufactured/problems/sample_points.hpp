#pragma once

#include <map>
#include <utility>
#include <vector>

#include "core/mesh/regions/layout.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// Points with a normal each, which is zero where there is none or it is not known.
struct Samples {
  std::vector<double> x, y, nx, ny;

  void add(Point at, Point normal = {});
  [[nodiscard]] std::size_t size() const { return x.size(); }
  [[nodiscard]] Point point(std::size_t i) const { return {x[i], y[i]}; }
  [[nodiscard]] Point normal(std::size_t i) const { return {nx[i], ny[i]}; }
  [[nodiscard]] Points points() const { return {x, y}; }
  [[nodiscard]] Points normals() const { return {nx, ny}; }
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
[[nodiscard]] SamplePoints sample_points(const Instance& instance, const Layout& layout, int n);

}  // namespace polyrate
