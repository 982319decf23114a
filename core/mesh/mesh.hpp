#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

/// What parts two cells: an edge in the plane, a polygon in space. Its normal points out of
/// cells[0].
struct Face {
  static constexpr int no_cell = -1;

  std::array<int, 2> cells;  ///< cells[1] is no_cell on the boundary

  [[nodiscard]] bool on_boundary() const { return cells[1] == no_cell; }
};

/// A face in the plane. It runs counter-clockwise around cells[0].
struct Edge : Face {
  std::array<int, 2> vertices;
};

/// A conforming mesh of simple polygons or of polyhedra, with its faces.
class Mesh {
 public:
  /// The faces of polyhedra are turned, so that both cells of each start it at the same vertex.
  /// @pre cells are simple and not inside out, and neighbours list the same vertices
  /// @param name the family or the file, for messages
  /// @throws InputError if two cells lie on the same side of a face
  Mesh(CellList cells, std::string name);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const CellList& cells() const { return cells_; }
  [[nodiscard]] int dimension() const { return cells_.dimension(); }
  [[nodiscard]] int cell_count() const { return cells_.size(); }
  [[nodiscard]] int face_count() const { return static_cast<int>(faces_.size()); }
  [[nodiscard]] Point vertex(int v) const { return cells_.vertices[v]; }
  [[nodiscard]] const Face& face(int f) const { return faces_[f]; }
  /// In the order in which cells[0] has them.
  [[nodiscard]] std::span<const int> face_corners(int f) const { return face_corners_[f]; }
  /// @pre dimension() == 2
  [[nodiscard]] Edge edge(int e) const {
    return {faces_[e], {face_corners_.items[2 * e], face_corners_.items[2 * e + 1]}};
  }
  [[nodiscard]] bool is_curved(int f) const { return !curved_.empty() && curved_[f]; }

  /// In the order of the cell's polytope: in the plane, face i runs from corner i to the next.
  [[nodiscard]] std::span<const int> cell_faces(int c) const {
    const std::vector<int>& offsets = dimension() == 3 ? cells_.face_offsets : cells_.offsets;
    return {cell_faces_.data() + offsets[c], cell_faces_.data() + offsets[c + 1]};
  }

  // These are valid until the next call with the same `buffer`.
  /// The corners alone.
  std::span<const Point> polygon(int c, std::vector<Point>& buffer) const {
    return cells_.polygon(c, buffer);
  }
  const Polytope& polytope(int c, Polytope& buffer) const;
  const Facet& facet(int f, Facet& buffer) const;

  /// The largest cell diameter.
  [[nodiscard]] double largest_diameter() const;
  /// The area or the volume.
  [[nodiscard]] double measure() const;

 private:
  class FaceFinder;

  void add_faces_of_polyhedron(int c, FaceFinder& finder);

  CellList cells_;
  std::string name_;
  std::vector<Face> faces_;
  IndexLists face_corners_;
  std::vector<int> cell_faces_;
  std::vector<bool> curved_;  ///< of each face; empty if none is
};

}  // namespace polyrate
