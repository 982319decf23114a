#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Where a problem's domain and regions lie: all that a mesh needs to know about it.
struct Layout {
  static constexpr int outside = -1;    ///< not in the domain
  static constexpr int uncovered = -2;  ///< in the domain, but in no region

  /// What gives a region the cells that no group gives to any.
  enum class Place {
    by_where,  ///< its own condition
    rest,      ///< it is the last, and takes what is left
    by_group,  ///< nothing
  };

  struct Label {
    std::string name;
    /// The physical group of a mesh that stands for the region, by name or number.
    /// If empty, a group with the region's name does.
    std::string group;
    Place place = Place::by_where;
    Location location;
  };

  Box box;  ///< the smallest around the domain
  std::vector<Label> regions;
  /// Writes the index of each point's region, or `outside` or `uncovered`. Thread-safe.
  std::function<void(Points, std::span<int>)> locate;
  /// Equal for layouts that are the same, so that a parameter sweep can share its meshes.
  /// Empty if that is not known.
  std::string identity;
  bool fixed = false;  ///< known not to move with the parameters, which could empty a region
  int dimension = 2;
};

/// The region of each cell: from the mesh's physical groups where they name the regions, else
/// from `locate`, else the last if that takes the rest.
/// @throws InputError for a missing group, or naming a cell that an interface crosses or that lies
/// in no region or outside the domain
[[nodiscard]] std::vector<int> assign_regions(const Mesh& mesh, const Layout& layout);

}  // namespace polyrate
