#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The cells of each group, in rising order. A cell is listed in all of its groups.
using GroupMembers = std::map<int, std::vector<int>>;

/// Empty if the cells have no groups.
[[nodiscard]] GroupMembers cells_by_group(const CellList& cells);

/// Replaces the groups of the cells, but not their names. A cell in none is put in group 0.
/// @pre the members are cells; they may be in any order, and repeated
void set_groups(CellList& cells, GroupMembers members);

/// A sentence, after a space, on the arrays that a user could name for groups; empty if none.
[[nodiscard]] std::string group_array_hint(const CellList& cells);

/// The numbers of the faces in each group of tagged faces, in rising order. They may lie on the
/// boundary or inside.
[[nodiscard]] GroupMembers faces_by_group(const Mesh& mesh);

/// For each of cells().tagged_faces, the number of that face; -1 if the mesh has none such.
[[nodiscard]] std::vector<int> tagged_face_numbers(const Mesh& mesh);

}  // namespace polyrate
