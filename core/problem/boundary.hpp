#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/point.hpp"

namespace polyrate {

struct BoundaryPoint;
struct Chord;

/// Stands for an edge that is inside the mesh, or on the Dirichlet rest of its boundary.
inline constexpr int no_boundary = -1;

/// A scalar function of points on faces and of the unit normals there.
using FaceField = std::function<void(Points at, Points normals, std::span<double> out)>;

/// Whether a condition holds at each point, to within the point's blur. Thread-safe.
using BoundaryCondition = std::function<std::vector<bool>(std::span<const BoundaryPoint>)>;

/// The condition that is nonzero at a point as it stands, for a field that knows no blur.
[[nodiscard]] BoundaryCondition pointwise(std::function<void(Points, std::span<double>)> field);

/// With n outward, the data give u, or a grad u . n, or a grad u . n + alpha u.
enum class BoundaryType { dirichlet, neumann, robin };

/// As a suite spells them, and as prose does.
inline constexpr std::array<std::string_view, 3> boundary_type_keys{"dirichlet", "neumann",
                                                                    "robin"};
inline constexpr std::array<std::string_view, 3> boundary_type_names{"Dirichlet", "Neumann",
                                                                     "Robin"};

/// A part of the boundary, and what holds on it.
struct Boundary {
  std::string name;
  BoundaryType type = BoundaryType::dirichlet;
  /// Groups of a mesh's edges, by name or number. If the mesh has them all, `where` is not used.
  std::vector<std::string> groups;
  /// The alternatives of a condition, which holds where any of them does. Empty if there is none.
  std::vector<BoundaryCondition> where;
  bool switched_off = false;  ///< `where` is false for these parameters, whatever the point
  /// One for each region. If empty, the region's `g` or `boundary_flux` serves, or for Robin zero.
  std::vector<FaceField> data;
  FaceField alpha;         ///< of a Robin boundary; never negative
  bool shorthand = false;  ///< given as the problem's `neumann`
  Location location;

  /// For messages.
  [[nodiscard]] std::string label() const {
    return shorthand ? "'neumann'" : "boundary '" + name + "'";
  }
};

/// The boundary that is Neumann where a field is nonzero, like a problem's `neumann`.
[[nodiscard]] Boundary neumann_boundary(std::function<void(Points, std::span<double>)> where);

/// The first boundary whose `where` holds at a point, or no_boundary.
[[nodiscard]] int boundary_at(std::span<const Boundary> boundaries, const BoundaryPoint& point);

}  // namespace polyrate
