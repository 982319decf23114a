#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace polyrate {

/// The coordinates of each are described in docs/equations.md.
enum class CoordinateSystem { cartesian, cylindrical, spherical };

/// The values of one coordinate, with low < high.
struct CoordinateRange {
  double low = 0;
  double high = 0;
};

/// A batch of points in one to three dimensions, with a span for each coordinate that there is.
struct SpacePoints {
  std::array<std::span<const double>, 3> coordinates;

  [[nodiscard]] std::size_t size() const { return coordinates[0].size(); }
};

/// A function of one region, extended smoothly a little past it, on a batch of n points at the
/// time t: component c at point i goes to out[c * n + i]. It is thread-safe, and throws an
/// InputError that names the formula and the point rather than return a value that is not finite.
using SystemFunction =
    std::function<void(int region, SpacePoints at, double t, std::span<double> out)>;

/// One unknown of a system. In curvilinear coordinates, components are along their unit vectors.
struct SystemField {
  std::string name;
  int components = 1;  ///< a tensor's are listed row by row
  SystemFunction value;
  SystemFunction gradient;  ///< component c along coordinate j is component c * dimension + j
};

/// The exact solution of a system of equations, for one set of parameters.
struct System {
  std::vector<std::string> coordinates;  ///< the names of those of space: one to three
  CoordinateSystem coordinate_system = CoordinateSystem::cartesian;
  std::vector<CoordinateRange> box;     ///< one for each coordinate; empty if no domain is given
  bool transient = false;               ///< t is a coordinate; if not, every function ignores it
  std::optional<CoordinateRange> time;  ///< if it is given
  std::vector<std::string> regions;     ///< their names; at least one
  /// Writes each point's region: the first whose condition holds, else the last. Thread-safe.
  std::function<void(SpacePoints at, double t, std::span<int> regions)> locate;
  std::vector<SystemField> fields;
  std::vector<SystemField> sources;  ///< one for each equation, with no gradient

  [[nodiscard]] int dimension() const { return static_cast<int>(coordinates.size()); }
};

}  // namespace polyrate
