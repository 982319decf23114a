#pragma once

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
};

struct MeshFamily {
  std::string name;
  std::string description;
  std::vector<std::string> options;  ///< the keys of FamilyOptions that apply, besides `base`
  bool random = false;               ///< sets the defaults of `size` and `irregular_quads`
  /// Rough counts for each of the n x n squares, to size a case without building it.
  double cells_per_square = 1;
  double edges_per_square = 2;
  /// The mesh of the layout's box with n squares a side; make_mesh() drops the cells outside the
  /// domain, unless they have groups. The same arguments give the same mesh on any machine.
  /// @pre options.base is set and divides n
  std::function<CellList(const Layout&, const FamilyOptions&, int n)> generate;
  /// Whether the meshes of every level follow the layout, given its border_points(). If this is
  /// empty, the first two levels are made and tried.
  /// @pre options.base is set
  /// @throws InputError if another option is out of range
  std::function<bool(const Layout&, const FamilyOptions&, std::span<const Point> borders)> fits;
};

/// The built-in families and those that the program has registered.
[[nodiscard]] std::vector<const MeshFamily*> mesh_families();

/// @throws InputError with the nearest name
[[nodiscard]] const MeshFamily& find_family(const std::string& name);

/// @throws InputError if the name is taken
void register_family(MeshFamily family);

/// options.base, or by default the least base from 2 up that fits the layout's interfaces.
/// @throws InputError that names a base that fits, or says that the family cannot fit
[[nodiscard]] int fitting_base(const MeshFamily& family, const FamilyOptions& options,
                               const Layout& layout);

/// @pre options.base is what fitting_base() gave
[[nodiscard]] Mesh make_mesh(const MeshFamily& family, const FamilyOptions& options,
                             const Layout& layout, int level);

}  // namespace polyrate
