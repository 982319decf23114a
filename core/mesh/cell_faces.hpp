#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/mesh/cell_list.hpp"

// The faces of a cell as indices of vertices, where a CellList has places among its corners.

namespace polyrate {

/// The edges of a polygon or the faces of a polyhedron, valid until the next call with the same
/// `buffer`.
const IndexLists& faces_of(const CellList& cells, int c, IndexLists& buffer);

[[nodiscard]] std::vector<Point> points_at(const CellList& cells, std::span<const int> vertices);

/// Calls visit(from, to) for each edge around a face.
template <class Visit>
void for_each_edge(std::span<const int> face, const Visit& visit) {
  for (std::size_t i = 0; i < face.size(); ++i) visit(face[i], face[(i + 1) % face.size()]);
}

/// Adds a polyhedron whose corners are those of its faces: first those in `order`, then the rest.
void add_by_faces(CellList& cells, std::span<const int> order, IndexLists faces);

/// Lets `change` edit the order of the corners and the faces of each polyhedron.
void rebuild_polyhedra(
    CellList& cells,
    const std::function<void(int c, std::vector<int>& order, IndexLists& faces)>& change);

}  // namespace polyrate
