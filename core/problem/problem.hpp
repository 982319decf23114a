#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// A function on a batch of n points: component c at point i goes to out[c * n + i].
/// Every field is thread-safe, and throws an InputError that names the formula and the point
/// rather than return a value that is not finite.
using Field = std::function<void(Points at, std::span<double> out)>;

/// A scalar function of points on edges and of the unit normals there.
using EdgeField = std::function<void(Points at, Points normals, std::span<double> out)>;

/// A symmetric 2 x 2 matrix.
struct Tensor {
  double xx = 0;
  double xy = 0;
  double yy = 0;
};

constexpr Point operator*(Tensor a, Point v) {
  return {a.xx * v.x + a.xy * v.y, a.xy * v.x + a.yy * v.y};
}

/// The solution in one region, extended smoothly a little past its boundary.
struct ExactSolution {
  Field value;
  Field gradient;  ///< two components
};

struct Region {
  std::optional<Tensor> constant_a;  ///< set if a does not depend on x and y
  Field a;                           ///< xx, xy, yy; always set
  Field f;
  Field g;                  ///< u on the Dirichlet boundary
  EdgeField boundary_flux;  ///< a grad u . n on the Neumann boundary, n outward; empty means zero
};

/// The jumps from region `first` to region `second`, with n pointing from first into second.
/// An empty field means zero, and so does a pair of regions with no Interface.
struct Interface {
  int first = 0;
  int second = 0;
  EdgeField g_d;  ///< u_first - u_second
  EdgeField g_n;  ///< (a grad u)_first . n - (a grad u)_second . n
};

/// -div(a grad u) = f in each region, with its boundary and jump data.
struct Problem {
  Layout layout;
  std::vector<Region> regions;  ///< in the order of layout.regions
  std::vector<Interface> interfaces;
  /// Nonzero at the midpoints of the boundary edges that are Neumann; empty if none is.
  Field is_neumann;
  /// Points where the data or the solution are singular: quadrature is graded toward them.
  std::vector<Point> singular_points;
  std::vector<ExactSolution> exact;  ///< one per region; empty if the solution is not known
};

}  // namespace polyrate
