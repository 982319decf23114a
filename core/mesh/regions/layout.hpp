#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Where a problem's domain and regions lie: all that a mesh needs to know about it.
struct Layout {
  static constexpr int outside = -1;    ///< not in the domain
  static constexpr int uncovered = -2;  ///< in the domain, but in no region

  struct Label {
    std::string name;
    /// The physical group of a mesh that stands for the region, by name or number.
    /// If empty, a group with the region's name does.
    std::string group;
  };

  Box box;  ///< the smallest around the domain
  std::vector<Label> regions;
  /// Writes the index of each point's region, or `outside` or `uncovered`. Thread-safe.
  std::function<void(Points, std::span<int>)> locate;
  /// Equal for layouts that are the same, so that a parameter sweep can share its meshes.
  /// Empty if that is not known.
  std::string identity;
};

/// The region of each cell: from the mesh's physical groups where they name the regions, else
/// from `locate`.
/// @throws InputError naming a cell that an interface crosses or that lies in no region
[[nodiscard]] std::vector<int> assign_regions(const Mesh& mesh, const Layout& layout);

/// In the meshes that we make, region i is group i + 1, since Gmsh reads 0 as no group.
[[nodiscard]] std::map<int, std::string> region_group_names(const Layout& layout);

/// The mesh with those groups in place of its own.
[[nodiscard]] Mesh with_region_groups(const Mesh& mesh, const Layout& layout,
                                      std::span<const int> regions);

}  // namespace polyrate
