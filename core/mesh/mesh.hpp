#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/cell_list.hpp"

namespace polyrate {

class Team;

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
///
/// Where a team shares a mesh, each process has a subdomain: its own cells, and as ghosts at least
/// those that touch them, all in the order of the whole. So two processes see a common face alike.
/// A face at which the ghosts end is no boundary: it has its one ghost on both sides.
class Mesh {
 public:
  /// The faces of polyhedra are turned, so that both cells of each start it at the same vertex.
  /// @pre cells are simple and not inside out, and neighbours list the same vertices
  /// @param name the family or the file, for messages
  /// @throws InputError if two cells lie on the same side of a face
  Mesh(CellList cells, std::string name);

  /// This process's subdomain. All of the team must call it.
  /// @param around the whole mesh, or a piece that holds the ghosts and their neighbours
  /// @param owners the rank of each cell of `around`; negative for one that is left out
  /// @pre the team outlives the mesh
  Mesh(const Mesh& around, std::span<const int> owners, const Team& team);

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

  /// Null unless this is a subdomain.
  [[nodiscard]] const Team* team() const { return subdomain_.team; }
  [[nodiscard]] int owner(int c) const { return team() != nullptr ? subdomain_.owners[c] : 0; }
  [[nodiscard]] bool owns(int c) const { return owner(c) == subdomain_.rank; }
  /// A face that only ghosts have carries no unknowns.
  [[nodiscard]] bool has_own_cell(int f) const {
    return owns(faces_[f].cells[0]) || (!faces_[f].on_boundary() && owns(faces_[f].cells[1]));
  }
  /// A face between two subdomains belongs to the lower rank.
  [[nodiscard]] bool owns_face(int f) const;

  // These are of the whole mesh, even in a subdomain.
  [[nodiscard]] std::int64_t whole_cell_count() const {
    return team() != nullptr ? subdomain_.cells : cell_count();
  }
  /// The largest cell diameter.
  [[nodiscard]] double largest_diameter() const;
  /// The area or the volume.
  [[nodiscard]] double measure() const;

 private:
  class FaceFinder;

  struct Subdomain {
    const Team* team = nullptr;
    int rank = 0;
    std::vector<int> owners;
    std::int64_t cells = 0;  ///< of the whole, like the next two
    double largest_diameter = 0;
    double measure = 0;
  };

  void add_faces_of_polyhedron(int c, FaceFinder& finder);

  CellList cells_;
  std::string name_;
  std::vector<Face> faces_;
  IndexLists face_corners_;
  std::vector<int> cell_faces_;
  std::vector<bool> curved_;  ///< of each face; empty if none is
  Subdomain subdomain_;
};

}  // namespace polyrate
