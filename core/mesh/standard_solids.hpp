#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// The solids that finite element programs know. Each has the value of its number of corners.
enum class SolidKind { tetrahedron = 4, pyramid = 5, wedge = 6, hexahedron = 8 };

struct StandardSolid {
  /// In Gmsh's order: a base, counter-clockwise from inside, then the apex or the corners above it.
  std::vector<int> corners;
  /// Its quadrilaterals that the mesh has as two triangles, each from an end of their diagonal.
  std::vector<std::array<int, 4>> split;

  [[nodiscard]] SolidKind kind() const { return static_cast<SolidKind>(corners.size()); }
};

/// As places among corners in that order, counter-clockwise from outside.
[[nodiscard]] const IndexLists& standard_faces(SolidKind kind);

/// The same for a prism on any polygon: its base, its top, then its sides.
[[nodiscard]] IndexLists prism_faces(int base_corners);

/// The corners of a standard solid with its base listed the other way round.
[[nodiscard]] std::vector<int> mirrored_corners(std::span<const int> corners);

/// The corners of a polyhedron in that order, if one of its faces were the base: each corner of the
/// base is followed up its edge to a vertex off the base. Those that end at one vertex list it
/// once.
/// @param faces counter-clockwise from outside
[[nodiscard]] std::vector<int> corners_from_base(const IndexLists& faces, int base);

/// Empty for any other polyhedron. One with split faces is known only if its corners are in that
/// order, or mirrored.
/// @pre the cell is closed, and its faces are counter-clockwise from outside
[[nodiscard]] std::optional<StandardSolid> as_standard(const CellList& cells, int c);

/// The cells up to the first that is no standard solid.
[[nodiscard]] std::vector<StandardSolid> leading_standard_solids(const CellList& cells);

/// Puts each split quadrilateral in the place of its halves, where they are in the same group.
[[nodiscard]] std::vector<TaggedFace> with_whole_quadrilaterals(
    std::vector<TaggedFace> faces, std::span<const StandardSolid> solids);

}  // namespace polyrate
