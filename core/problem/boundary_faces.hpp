#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/problem/problem.hpp"

namespace polyrate {

/// What one of a problem's boundaries takes from a mesh.
struct Selection {
  bool by_group = false;  ///< or else by its `where`
  /// For each of its groups or else its alternatives, the boundary faces that this picks out. An
  /// earlier boundary may have them already.
  std::vector<std::vector<int>> faces;
  int inner_faces = 0;  ///< of its groups, which are left out
};

/// One for each of the problem's boundaries.
/// @throws InputError if the mesh lacks a group for which no `where` stands in
[[nodiscard]] std::vector<Selection> select_faces(const Mesh& mesh, const Problem& problem);

/// For each face, the first boundary that selects it, or no_boundary.
[[nodiscard]] std::vector<int> assign_boundaries(const Mesh& mesh,
                                                 std::span<const Selection> selections);

/// The same from the problem.
[[nodiscard]] std::vector<int> assign_boundaries(const Mesh& mesh, const Problem& problem);

/// A face that the boundary's `where` misses by under 1e-4 of the face's size in the file, if
/// there is one. Its coordinates may be less exact than their digits suggest.
[[nodiscard]] std::optional<int> narrowly_missed(const Mesh& mesh, const Layout& layout,
                                                 const Boundary& boundary);

/// How many faces get another boundary if each `where` is read at their midpoints as they stand.
[[nodiscard]] int misread_at_midpoints(const Mesh& mesh, const Problem& problem);

/// Tags the faces of boundary i as group i + 2, under its name, and the rest of the boundary as
/// group 1. A problem that has only `neumann` gets no tags, and so the whole boundary is group 1.
/// @pre `cells` has the vertices of the mesh
void set_boundary_groups(CellList& cells, const Mesh& mesh, const Problem& problem);

}  // namespace polyrate
