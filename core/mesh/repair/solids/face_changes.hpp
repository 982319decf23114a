#pragma once

#include <map>
#include <vector>

#include "core/mesh/mesh.hpp"

// Changes to the faces of polyhedra, made alike in both cells of a face and in its tags.

namespace polyrate {

/// For an edge, given by its lower vertex and its higher, the vertices that lie on it.
using EdgeVertices = std::map<std::pair<int, int>, std::vector<int>>;

/// Sorts the vertices of each edge from its lower end, and drops repeats.
void sort_along_edges(const CellList& cells, EdgeVertices& found);

/// Adds the vertices to every face that has their edge, and lists that among the repairs.
/// @pre they are sorted, and there is one
void insert_on_edges(CellList& cells, const EdgeVertices& found);

/// The cells with some of the mesh's faces in pieces.
/// @param pieces by the number of the face, turning as its face_corners() do
[[nodiscard]] CellList with_split_faces(const Mesh& mesh, const std::map<int, IndexLists>& pieces);

}  // namespace polyrate
