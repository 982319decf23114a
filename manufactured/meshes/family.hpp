#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// What a suite can say about a family. Each family reads the options that it lists.
struct FamilyOptions {
  std::optional<int> base;  ///< level i has base * 2^(i-1) squares a side
  std::uint64_t seed = 1;
  std::optional<int> lloyd;               ///< smoothing steps of `voronoi`
  std::optional<double> amount;           ///< of distortion
  std::optional<Point> toward;            ///< the point that `graded` refines toward
  std::optional<double> grading;          ///< how strongly it does
  std::vector<std::vector<Point>> cells;  ///< the template of `tiling`, in the unit square
  bool curved = false;                    ///< whether the edges of `cut` follow the borders
  bool prisms = false;  ///< in space, pile up the plane's cells although the family has solid ones
};

/// Rough counts, to size a case without building it. There may be more faces on the boundary.
struct MeshCounts {
  double cells = 0;
  double faces = 0;
};

/// The squares or cubes of a lattice from `low` up to but without `high`. The plane has one layer.
struct LatticeWindow {
  std::array<int, 3> low{};
  std::array<int, 3> high{1, 1, 1};

  [[nodiscard]] static LatticeWindow whole(int n, int dimension) {
    return {{}, {n, n, dimension == 3 ? n : 1}};
  }
  [[nodiscard]] int count(int axis) const { return high[axis] - low[axis]; }
};

struct MeshFamily {
  std::string name;
  std::string description;
  std::vector<std::string> options;  ///< the keys of FamilyOptions that apply, besides `base`
  bool random = false;               ///< sets the defaults of `size` and `irregular_quads`
  /// In each square of the grid; no cells for a family that has only solid ones.
  MeshCounts per_square{1, 2};
  /// In each cube; no cells for a family that makes prisms of its polygons in space. Only with
  /// them do the functions below get layouts in space.
  MeshCounts per_cube{};
  /// The mesh of the layout's box with n squares a side; make_mesh() drops the cells outside the
  /// domain, unless they have groups. The same arguments give the same mesh on any machine.
  /// @pre options.base is set and divides n
  std::function<CellList(const Layout&, const FamilyOptions&, int n)> generate;
  /// Whether the meshes of every level follow the layout, given its border_points(). If this is
  /// empty, the first two levels are made and tried.
  /// @pre options.base is set
  /// @throws InputError if another option is out of range
  std::function<bool(const Layout&, const FamilyOptions&, std::span<const Point> borders)> fits;
  /// The cells of `generate` that lie in the window, with cells and vertices in the same order.
  /// Empty for a family that can only be made whole.
  std::function<CellList(const Layout&, const FamilyOptions&, int n, LatticeWindow)>
      generate_window;
};

/// The built-in families and those that the program has registered.
[[nodiscard]] std::vector<const MeshFamily*> mesh_families();

/// @throws InputError with the nearest name
[[nodiscard]] const MeshFamily& find_family(const std::string& name);

/// @throws InputError if the name is taken, unless by a built-in family that has only solid cells
void register_family(MeshFamily family);

/// Of the mesh with n squares or cubes a side.
[[nodiscard]] MeshCounts rough_counts(const MeshFamily& family, const FamilyOptions& options,
                                      int dimension, double n);

/// options.base, or by default the least base from 2 up that fits the layout's interfaces.
/// @throws InputError that names a base that fits, or says that the family cannot fit
[[nodiscard]] int fitting_base(const MeshFamily& family, const FamilyOptions& options,
                               const Layout& layout);

/// @pre options.base is what fitting_base() gave
[[nodiscard]] Mesh make_mesh(const MeshFamily& family, const FamilyOptions& options,
                             const Layout& layout, int level);

/// The cells of make_mesh() that lie in a window of its lattice.
/// @pre the family has generate_window
[[nodiscard]] Mesh make_mesh(const MeshFamily& family, const FamilyOptions& options,
                             const Layout& layout, int level, LatticeWindow window);

}  // namespace polyrate
