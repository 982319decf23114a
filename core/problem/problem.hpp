#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/mesh/regions/layout.hpp"
#include "core/problem/boundary.hpp"
#include "core/problem/tensor.hpp"

namespace polyrate {

/// A function on a batch of n points: component c at point i goes to out[c * n + i].
/// Every field is thread-safe, and throws an InputError that names the formula and the point
/// rather than return a value that is not finite.
using Field = std::function<void(Points at, std::span<double> out)>;

/// The solution in one region, extended smoothly a little past its boundary.
struct ExactSolution {
  Field value;
  Field gradient;  ///< a component for each axis
};

struct Region {
  std::optional<Tensor> constant_a;  ///< set if a does not depend on the point
  Field a;                           ///< the entries of a Tensor; always set
  Field f;
  Field g;                  ///< u on the Dirichlet boundary
  FaceField boundary_flux;  ///< a grad u . n on the Neumann boundary, n outward; empty means zero
};

/// The jumps from region `first` to region `second`, with n pointing from first into second.
/// An empty field means zero, and so does a pair of regions with no Interface.
struct Interface {
  int first = 0;
  int second = 0;
  FaceField g_d;       ///< u_first - u_second
  FaceField g_n;       ///< (a grad u)_first . n - (a grad u)_second . n
  bool given = false;  ///< by the user, who expects the regions to meet
  Location location;
};

/// -div(a grad u) = f in each region, with its boundary and jump data.
struct Problem {
  Layout layout;
  std::vector<Region> regions;  ///< in the order of layout.regions
  std::vector<Interface> interfaces;
  /// An edge of the boundary belongs to the first that selects it. The rest is Dirichlet.
  std::vector<Boundary> boundaries;
  /// Points where the data or the solution are singular: quadrature is graded toward them.
  std::vector<Point> singular_points;
  std::vector<ExactSolution> exact;  ///< one per region; empty if the solution is not known
  /// Throws an InputError if the data given for a boundary, or for the rest, in one region differ
  /// from the solution at the start of these chords. May be empty.
  std::function<void(int boundary, int region, std::span<const Chord>)> check_boundary_data;

  [[nodiscard]] int dimension() const { return layout.dimension; }

  [[nodiscard]] BoundaryType type_of(int boundary) const {
    return boundary == no_boundary ? BoundaryType::dirichlet : boundaries[boundary].type;
  }

  /// The data of a boundary, or of the rest, in a region. An empty field means zero.
  [[nodiscard]] FaceField boundary_data(int boundary, int region) const {
    if (boundary != no_boundary && !boundaries[boundary].data.empty()) {
      return boundaries[boundary].data[region];
    }
    if (type_of(boundary) == BoundaryType::robin) return {};
    if (type_of(boundary) == BoundaryType::neumann) return regions[region].boundary_flux;
    return [g = regions[region].g](Points at, Points, std::span<double> out) { g(at, out); };
  }

  /// Whether it has more than `neumann`.
  [[nodiscard]] bool lists_boundaries() const {
    return !boundaries.empty() && !boundaries.front().shorthand;
  }
};

}  // namespace polyrate
