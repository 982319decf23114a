#include "core/mesh/formats/cells/projection.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/repair/precision.hpp"

namespace polyrate {
namespace {

constexpr std::string_view axis_names = "xyz";

/// The corners, an axis at a time.
class Coordinates {
 public:
  Coordinates(const Grid& grid, const CellList& cells) : single_(grid.single_precision) {
    std::vector<bool> seen(grid.point_count());
    for (const int v : cells.corners) {
      const auto point = grid.point(v);
      // A corner that is not finite is refused later, with its cell.
      if (seen[v] || !std::isfinite(point[0] + point[1] + point[2])) continue;
      seen[v] = true;
      for (int axis = 0; axis < 3; ++axis) values_[axis].push_back(point[axis]);
    }
  }

  [[nodiscard]] double spread(int axis) const {
    if (values_[axis].empty()) return 0;
    const auto [low, high] = std::minmax_element(values_[axis].begin(), values_[axis].end());
    return *high - *low;
  }

  [[nodiscard]] double precision(std::initializer_list<int> axes, double extent) const {
    std::vector<double> all;
    for (const int axis : axes) all.insert(all.end(), values_[axis].begin(), values_[axis].end());
    return precision_of(all, extent, single_);
  }

 private:
  std::array<std::vector<double>, 3> values_;
  bool single_;
};

void require_level(const Grid& grid, const CellList& cells, int axis, double tolerance) {
  const double level = grid.point(cells.corners[0])[axis];
  for (int c = 0; c < cells.size(); ++c) {
    for (const int v : cells.cell(c)) {
      const double value = grid.point(v)[axis];
      if (std::abs(value - level) <= tolerance) continue;
      throw InputError(fmt::format(
          "cell {0} has a corner at {1} = {2}, off the plane {1} = {3} by {4:.2g}, which rounding "
          "does not explain. The mesh must be flat, with x, y or z constant, or hold solids: in "
          "Gmsh, mesh with -3 and put the volumes in a Physical Volume.",
          c, axis_names[axis], value, level, std::abs(value - level)));
    }
  }
}

}  // namespace

void project(const Grid& grid, CellList& cells) {
  if (cells.size() == 0) return;
  const Coordinates corners(grid, cells);
  const std::array spreads{corners.spread(0), corners.spread(1), corners.spread(2)};
  const double extent = std::hypot(spreads[0], spreads[1], spreads[2]);
  if (cells.dimension() == 3) {
    cells.vertices = grid.cells.vertices;
    for (int v = 0; v < grid.point_count(); ++v) cells.vertices[v].z = grid.point(v)[2];
    cells.precision = corners.precision({0, 1, 2}, extent);
    return;
  }
  int normal = 2;
  for (const int axis : {1, 0}) normal = spreads[axis] < spreads[normal] ? axis : normal;
  // A slope of 0.001 in short numbers is more likely meant than rounded.
  const double rounding = spreads[normal] > 0 ? corners.precision({0, 1, 2}, extent / 100) : 0;
  require_level(grid, cells, normal, std::max(1e-9 * extent, 4 * rounding));

  const int first = normal == 0 ? 1 : 0;
  const int second = normal == 2 ? 1 : 2;
  cells.vertices.reserve(grid.point_count());
  for (int v = 0; v < grid.point_count(); ++v) {
    cells.vertices.push_back({grid.point(v)[first], grid.point(v)[second]});
  }
  cells.precision = corners.precision({first, second}, extent);
  if (normal == 2) return;
  cells.repairs.push_back(
      {fmt::format("{} is constant, so the file's {} and {} are taken as x and y.",
                   axis_names[normal], axis_names[first], axis_names[second])});
}

}  // namespace polyrate
